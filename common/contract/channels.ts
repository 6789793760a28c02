export const CALL_CHANNEL = 'trefoil:call'
export const EVENT_CHANNEL = 'trefoil:event'
