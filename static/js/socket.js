// @ts-check

const firstRetryMs = 250;
const slowestRetryMs = 5000;
const closeNotFound = 4404;

/**
 * Keeps a WebSocket open, and tells the server the latest message on each
 * connection.
 * @param {string} path
 * @param {(frame: string) => void} onFrame
 * @param {(status: "online" | "offline" | "gone") => void} onStatus
 * @returns {(message: string) => void} sends a message
 */
export function connect(path, onFrame, onStatus) {
  /** @type {WebSocket} */
  let socket;
  let latest = "";
  let retryMs = firstRetryMs;

  function open() {
    socket = new WebSocket(location.origin.replace(/^http/, "ws") + path);
    socket.addEventListener("open", () => {
      retryMs = firstRetryMs;
      onStatus("online");
      socket.send(latest);
    });
    socket.addEventListener("message", (event) => onFrame(event.data));
    socket.addEventListener("close", (event) => {
      if (event.code === closeNotFound) return onStatus("gone");
      // One quiet retry comes first: leaving the page closes the socket too.
      if (retryMs > firstRetryMs) onStatus("offline");
      setTimeout(open, retryMs);
      retryMs = Math.min(2 * retryMs, slowestRetryMs);
    });
  }

  open();
  return (message) => {
    if (message !== latest && socket.readyState === WebSocket.OPEN) socket.send(message);
    latest = message;
  };
}
