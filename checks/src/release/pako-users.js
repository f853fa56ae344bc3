/**
 * An application that knows nothing of our packages. In the current folder it reads `theirs.zip`,
 * `picture.png` and the pack in `theirs`, and writes `ours.zip`, `ours.pdf` and the repository `ours`.
 */
import fs from 'node:fs';
import git from 'isomorphic-git';
import JSZip from 'jszip';
import { PDFDocument, StandardFonts } from 'pdf-lib';

// isomorphic-git writes with pako only where the runtime has no CompressionStream.
delete globalThis.CompressionStream;

const theirs = await JSZip.loadAsync(fs.readFileSync('theirs.zip'), { checkCRC32: true });
const ours = new JSZip();
fs.mkdirSync('ours');
await git.init({ fs, dir: 'ours' });
for (const entry of Object.values(theirs.files)) {
  const bytes = await entry.async('uint8array');
  ours.file(entry.name, bytes);
  fs.writeFileSync(`ours/${entry.name}`, bytes);
  await git.add({ fs, dir: 'ours', filepath: entry.name });
}
const zip = await ours.generateAsync({ type: 'uint8array', compression: 'DEFLATE' });
fs.writeFileSync('ours.zip', zip);
const author = { name: 'test', email: 'test@example.com' };
await git.commit({ fs, dir: 'ours', message: 'Add the files', author });

await git.indexPack({ fs, dir: 'theirs', filepath: 'all.pack' });

const pdf = await PDFDocument.create();
const page = pdf.addPage();
page.drawText('to be or not to be', {
  font: await pdf.embedFont(StandardFonts.TimesRoman),
  y: 500,
});
page.drawImage(await pdf.embedPng(fs.readFileSync('picture.png')));
fs.writeFileSync('ours.pdf', await pdf.save());
