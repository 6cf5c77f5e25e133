// The XML is written here, since the project's workbook library holds a whole sheet in memory.
import { Zip, ZipDeflate } from 'fflate';
import { tabulate, type Cell, type Listing } from './table.ts';

// The bytes are the most that a zip file without its 64-bit extension can say of one entry.
const EXCEL = { rows: 1_048_576, columns: 16_384, bytes: 2 ** 32 - 1 };
// A cell holds 32,767 characters, and escaping can double a text.
const CELL_LENGTH = 16_000;
const CHUNK_LENGTH = 64 * 1024;

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const SHEET = 'xl/worksheets/sheet1.xml';

const relation = (type: string, target: string): string => (
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
<Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`
);

const FRAME = {
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${MEDIA}.sheet.main+xml"/>
<Override PartName="/${SHEET}" ContentType="${MEDIA}.worksheet+xml"/></Types>`,
  '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
  'xl/_rels/workbook.xml.rels': relation('worksheet', 'worksheets/sheet1.xml'),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">
<sheets><sheet name="Submissions" sheetId="1" r:id="rId1"/></sheets></workbook>`,
};

const tooMuch = (): Error => new Error('There is more than a workbook can hold. Export one form, or use CSV or JSON.');

/** What XML cannot hold is written as `_x0001_`, so text that looks like that has its underscore escaped too. */
const UNWRITABLE = /_(?=x[\dA-Fa-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

const escape = (text: string): string => text
  .replace(UNWRITABLE, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`)
  .replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const columnName = (index: number): string => (
  (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
);

/** Text goes into text cells, which a spreadsheet never calculates. */
function toXml(cell: Cell, name: string): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${name}"><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `<c r="${name}" t="b"><v>${Number(cell)}</v></c>`;
  return `<c r="${name}" t="inlineStr"><is><t xml:space="preserve">${escape(cell)}</t></is></c>`;
}

async function* sheetXml(list: Listing): AsyncGenerator<string> {
  let xml = `${PROLOG}<worksheet xmlns="${MAIN}"><sheetData>`;
  let number = 0;
  for await (const row of tabulate(list, CELL_LENGTH)) {
    number += 1;
    if (number > EXCEL.rows || row.length > EXCEL.columns) throw tooMuch();
    const cells = row.map((cell, index) => toXml(cell, `${columnName(index)}${number}`));
    xml += `<row r="${number}">${cells.join('')}</row>`;
    if (xml.length < CHUNK_LENGTH) continue;
    yield xml;
    xml = '';
  }
  yield `${xml}</sheetData></worksheet>`;
}

export async function* exportXlsx(list: Listing): AsyncGenerator<Uint8Array> {
  const zipped: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    zipped.push(chunk);
  });

  async function* add(name: string, texts: AsyncIterable<string> | string[]): AsyncGenerator<Uint8Array> {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    let size = 0;
    for await (const text of texts) {
      const bytes = Buffer.from(text);
      size += bytes.length;
      if (size > EXCEL.bytes) throw tooMuch();
      entry.push(bytes);
      yield* zipped.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }

  for (const [name, xml] of Object.entries(FRAME)) yield* add(name, [PROLOG + xml]);
  yield* add(SHEET, sheetXml(list));
  zip.end();
  yield* zipped;
}
