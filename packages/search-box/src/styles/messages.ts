import { type CSSResult, css } from 'lit';

/** The loading, no-results, offline and error states. */
export const messageStyles: CSSResult = css`
  .title {
    font-size: 0.9375em;
    font-weight: 600;
  }
  .message {
    padding: 2em 1.5em;
    overflow-y: auto;
    overflow-wrap: anywhere;
    text-align: center;
  }
  .message svg {
    width: 2em;
    height: 2em;
    stroke-width: 1.2;
  }
  .message p {
    margin: 0.3em 0 0;
  }
  .hint {
    color: var(--_muted);
    font-size: 0.875em;
  }
  .message .button {
    margin-top: 1em;
  }
`;
