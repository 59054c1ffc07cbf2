import { fromRoot } from '../../../scripts/paths.mjs';
import { contentType, listen, staticFiles } from '../../../scripts/server.mjs';

const bareType = (type) => type.split(';')[0];

function withoutCharset(response) {
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (status, headers = {}) =>
    writeHead(
      status,
      Object.entries(headers).flatMap(([name, value]) => [
        name,
        /^content-type$/i.test(name) ? bareType(value) : value,
      ]),
    );
  return response;
}

/**
 * Serves a folder (dist/ by default) on loopback, so the site is at `/site/` and the embed script at
 * `/kmeans-playground.js`. `add` puts a file of the test's own beside them, and returns its URL.
 * Like many hosts, it names no charset.
 */
export async function startServer(folder = fromRoot('dist')) {
  const added = new Map();
  const files = staticFiles(folder);
  const { origin, close } = await listen((request, response) => {
    const path = request.url.split('?')[0];
    const file = added.get(path);
    if (file) response.writeHead(file.status, file.headers).end(file.body);
    else if (path === '/favicon.ico') response.writeHead(204).end();
    else files(request, withoutCharset(response));
  }, 0);

  return {
    origin,
    close,
    url: (path) => new URL(path, origin).href,
    add(path, body, { status = 200, headers } = {}) {
      added.set(path, { body, status, headers: { 'content-type': bareType(contentType(path)), ...headers } });
      return origin + path;
    },
  };
}

/** A whole page around `body`, which loads the embed script unless `script` is null. It names no charset. */
export function htmlPage(body, { head = '', script = '/kmeans-playground.js' } = {}) {
  return `<!doctype html>
<html lang="en">
<head>
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Test page</title>
${script ? `<script src="${script}" defer></script>` : ''}
${head}
</head>
<body><main><h1>Test page</h1>${body}</main></body>
</html>`;
}
