/** `npm test` takes small samples, to stay short. `.ci/run` sets `THOROUGH=1` for larger ones. */
export const byEffort = <T>(usual: T, thorough: T): T => (process.env.THOROUGH === "1" ? thorough : usual);
