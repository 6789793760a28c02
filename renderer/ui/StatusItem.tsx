import type { ComponentProps, ReactElement } from 'react'

export const StatusItem = (props: ComponentProps<'button'>): ReactElement => (
  <button type="button" className="status-item" {...props} />
)
