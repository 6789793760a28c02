export const CALL_CHANNEL = 'trefoil:call'
export const EVENT_CHANNEL = 'trefoil:event'
export const REPLY_CHANNEL = 'trefoil:reply'
