/** An empty page on an origin of its own, which shows the HTML that is posted to it. */
export const FRAME_URL = 'trefoil://frame/'

/** Built documentation is served below this, which is another origin than the app's. */
export const SITE_URL = 'trefoil://site/'
