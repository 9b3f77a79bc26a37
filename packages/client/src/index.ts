export type { Client, ConnectOptions, DownloadOptions, IndexLocation, OfflineStatus } from './types.js';
