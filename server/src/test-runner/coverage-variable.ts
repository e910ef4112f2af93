/** The environment variable that names the folder of `coverage-folder.ts`. It stands apart, as every run looks for it. */
export const COVERAGE_FOLDER = 'PIR_COVERAGE_FOLDER';
