import type { JSX } from 'preact';

function webAddress(text: string): string | undefined {
  return /^https?:\/\//i.test(text.trim()) && URL.canParse(text) ? new URL(text).href : undefined;
}

/** A model's Location attribute: a link only when it is http or https. */
export function Location({ text }: { text: string }): JSX.Element {
  const href = webAddress(text);
  return (
    <p class="location">
      {href ? (
        <a href={href} target="_blank" rel="noopener noreferrer">
          {text}
        </a>
      ) : (
        text
      )}
    </p>
  );
}
