/**
 * One slice of a long piece of work, a few milliseconds on the slowest board. It is called until it
 * returns the work's result.
 */
export type Slice<Result> = () => Result | undefined;
