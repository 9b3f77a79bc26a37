import type { Handler } from '../routes.js';

/** Calls the API under `base`, through a handler or `fetch`. A body other than text or a form is sent as JSON. */
export function caller(handler: Handler, base = 'http://localhost:8080/') {
  const call = async (method: string, route: string, content?: unknown, headers: Record<string, string> = {}) => {
    const body = typeof content === 'string' || content instanceof FormData ? content : JSON.stringify(content);
    const response = await handler(new Request(`${base}api/v1/${route}`, { method, body, headers }));
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  };
  const find = async (query: string, more: object = {}) => {
    const { body } = await call('POST', 'search', { query, ...more });
    return body.hits?.map((hit: { id: unknown }) => hit.id) ?? body;
  };
  const upload = (files: Record<string, string | Uint8Array>, settings: Record<string, string> = {}) => {
    const form = new FormData();
    for (const [name, content] of Object.entries(files)) form.append('file[]', new Blob([content as BlobPart]), name);
    for (const [name, value] of Object.entries(settings)) form.append(name, value);
    return call('POST', 'upload', form);
  };
  return { call, find, upload };
}
