import { describe, expect, it } from 'vitest';
import { row } from '../../support/form-pages.js';
import { openForm } from '../harness.js';

describe('a required slider with no Default', () => {
  const openSlider = () => openForm([row('slider', 'Score', { Required: 'yes', Min: 0, Max: 10 })]);

  it('shows no number and is refused until it is moved', async () => {
    const visitor = await openSlider();
    expect(await visitor.read('.form-range')).toEqual([expect.not.stringMatching(/\d/)]);
    await visitor.expectRefused('Score');
    await visitor.focus('Score');
    await visitor.keys('End');
    expect(await visitor.send()).toEqual({ score: 10 });
  });

  // Wherever the thumb rests, choosing that very value moves nothing and fires no input event.
  it('can be set to its minimum by a key', async () => {
    const visitor = await openSlider();
    await visitor.focus('Score');
    await visitor.keys('Home');
    expect(await visitor.send()).toEqual({ score: 0 });
  });

  it('can be set to its middle by a click', async () => {
    const visitor = await openSlider();
    await visitor.click('Score');
    expect(await visitor.send()).toEqual({ score: 5 });
  });
});

describe('an optional select with a placeholder', () => {
  it('can be emptied after a choice', async () => {
    const visitor = await openForm([row('text', 'Note'), row('select', 'Colour', { Options: 'Red, Green', Placeholder: 'Choose' })]);
    await visitor.type('Note', 'a');
    await visitor.keys('Tab', 'ArrowDown');
    expect(await visitor.valueOf('Colour')).toBe('Red');
    await visitor.keys('ArrowUp');
    expect(await visitor.valueOf('Colour')).toBe('');
    expect(await visitor.send()).toEqual({ note: 'a' });
  });
});

describe('a file', () => {
  it.each([
    ['list.csv', 'application/vnd.ms-excel', 'text/csv'],
    ['list.csv', '', 'text/csv'],
    ['all.zip', 'application/x-zip-compressed', 'application/zip'],
  ])('named %s and typed "%s" is taken where Accept is %s', async (name, type, Accept) => {
    const visitor = await openForm([row('file', 'Upload', { Accept })]);
    await visitor.chooseFile(name, type);
    expect(await visitor.send()).toMatchObject({ upload: { name } });
  });

  it('that really is an Excel workbook is refused where Accept is text/csv', async () => {
    const visitor = await openForm([row('file', 'Upload', { Accept: 'text/csv' })]);
    await visitor.chooseFile('list.xls', 'application/vnd.ms-excel');
    await visitor.expectRefused('Upload');
  });
});
