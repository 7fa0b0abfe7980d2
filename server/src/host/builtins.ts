/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Crypto from 'node:crypto';
import type * as Zlib from 'node:zlib';

// Parts of Node that few runs need, and whose loading would slow the start of all.

export const crypto = (): typeof Crypto => require('node:crypto');
export const zlib = (): typeof Zlib => require('node:zlib');
