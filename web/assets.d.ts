// Under web/element a style sheet is imported as minified text; under web/site it joins the page's CSS.
declare module '*.css' {
  const text: string;
  export default text;
}

// As a data: URL.
declare module '*.webp' {
  const url: string;
  export default url;
}

declare module '*.csv' {
  const text: string;
  export default text;
}
