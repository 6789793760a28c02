export const MENUS = ['File', 'Edit', 'View', 'Run', 'Environment', 'Project', 'Help'] as const
