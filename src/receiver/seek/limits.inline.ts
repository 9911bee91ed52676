/** The most stations that a scan may list, at about 13 variables each. A small board's build lowers both. */
export const SCAN_LIMIT: number = 250;
export const USUAL_SCAN_LIMIT: number = 50;
