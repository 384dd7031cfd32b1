/** Present in a page that `rhodelta pick` has opened. */
export const pickToken = new URLSearchParams(location.search).get('pick');
