import type { Connect, ViteDevServer } from 'vite';

/**
 * Adds a middleware after Vite's host check and CORS, and before its transforms. From Vite 7 on, `use` does just that.
 * Vite 6 adds those guards later, so the result, for `configureServer` to return, moves the middleware behind them.
 */
export function useBehindGuards({ middlewares }: ViteDevServer, handle: Connect.NextHandleFunction): () => void {
  const { stack } = middlewares.use(handle);
  return (): void => {
    const ours = stack.findIndex((layer) => layer.handle === handle);
    const transforms = stack.findIndex(
      (layer) => 'name' in layer.handle && layer.handle.name === 'viteCachedTransformMiddleware',
    );
    if (transforms > ours) stack.splice(transforms - 1, 0, ...stack.splice(ours, 1));
  };
}
