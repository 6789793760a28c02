/** An empty page on an origin of its own, which shows the HTML that is posted to it. */
export const FRAME_URL = 'trefoil://frame/'
