import { median } from './measure.mjs';

/** From sending a text to holding the lenses for it. */
export async function editToLens(server, uri, text) {
  const start = performance.now();
  await server.type(uri, text);
  let lens;
  // A status about the text before may still be on its way, as its loss tightens in the background.
  do {
    await server.next('fuzzyLp/status', ({ state }) => state === 'ready');
    [lens] = await server.lenses(uri);
  } while (!lens?.startsWith('objective'));
  return performance.now() - start;
}

export async function medianEdit(server, uri, texts) {
  const times = [];
  for (const text of texts) times.push(await editToLens(server, uri, text));
  return median(times);
}
