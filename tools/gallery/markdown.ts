export const SECTION_BREAK = '\n\n---\n\n';

/** Makes plain text safe in Markdown and in a table's cell. */
export const escapeText = (text: string): string => text.replace(/[\\`*_[\]<>|&#~]/g, '\\$&');

/** A block's table of names and values. */
export function settingsTable(title: string, settings: Record<string, string>): string {
  const rows = Object.entries(settings).map(([name, value]) => `| ${name} | ${escapeText(value)} |`);
  return [`| ${title} | |`, '| --- | --- |', ...rows].join('\n');
}
