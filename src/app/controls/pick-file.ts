/** Opens the browser's file picker. `take` is not called if it is dismissed. */
export function pickFile(take: (file: File) => void): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file' });
  picker.addEventListener('change', () => picker.files?.[0] && take(picker.files[0]));
  picker.click();
}
