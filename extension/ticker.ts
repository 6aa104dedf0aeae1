// A worker, because a hidden panel's own timers slow to one a second.
self.onmessage = ({ data: [id, delay] }: MessageEvent<[id: number, delay: number]>) => {
  setTimeout(() => postMessage(id), delay);
};
