/** The words to highlight at a URL. They travel through storage, so that links stay clean to share and to cache. */
export interface Handoff {
  url: string;
  words: string[];
  time: number;
}

export const HANDOFF_KEY = 'highlight';
