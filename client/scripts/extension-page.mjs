// VS Code shows no picture from a file on an extension's page, so the packaged page holds its picture itself.
import { readFileSync, writeFileSync } from 'node:fs';

const page = readFileSync('client/media/extension-page.md', 'utf8');
const inline = (_, path) => `(data:image/png;base64,${readFileSync(`client/media/${path}`, 'base64')})`;
writeFileSync('dist/extension-page.md', page.replace(/\(([\w./-]+\.png)\)/g, inline));
