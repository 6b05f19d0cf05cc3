/**
 * Copies text to the system's clipboard. Unlike `navigator.clipboard`, this works on plain HTTP and is synchronous,
 * so it is done before the next key is pressed.
 */
export function copyText(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- see above
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}
