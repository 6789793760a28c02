// Shared by the contract and the fields, since the page may import only types from the contract.
export const THREADS_PATTERN = /^(auto|[1-9]\d{0,3})(,(auto|\d{1,4}))?$/
export const CHANNEL_PATTERN = /^\w[\w.~+-]*$/
export const MODULE_PATTERN = /^[\w.][\w./+@:~=,-]*$/
