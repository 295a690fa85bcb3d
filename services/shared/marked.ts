/** The pointcut of a service's annotation, bound to `options`: a method that carries it, else a public one of a class that does. */
export const MARKED = "@annotation(options) || (@within(options) && execution(public !static * *(..)) && !lifecycle())";
