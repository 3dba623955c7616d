// Takes the place of react-devtools-core, which Ink imports but uses only in development.
export default {};
