/** Runs `work` at once, and then at most once in each interval. The last call is never dropped. */
export function throttle(milliseconds: number, work: () => void): () => void {
  let resting = false;
  let calledMeanwhile = false;
  return function call() {
    calledMeanwhile = resting;
    if (resting) return;
    resting = true;
    work();
    setTimeout(() => {
      resting = false;
      if (calledMeanwhile) call();
    }, milliseconds);
  };
}
