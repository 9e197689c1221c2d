export const parsers = () => {};
