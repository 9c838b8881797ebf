// @ts-check
import { element, swapParts } from "./dom.js";

const firstRetryMs = 250;
const slowestRetryMs = 5000;
/** The server closes with these when the page's subject is deleted, or its reader cut off. */
const closeCodes = [4403, 4404];

/**
 * Keeps a page's WebSocket open, swaps in the parts that it brings, and tells
 * the server the latest message on each connection.
 * @param {HTMLElement} page has the socket's path in data-socket
 * @param {() => void} [afterFrame]
 * @returns {(message: string) => void} sends a message
 */
export function follow(page, afterFrame) {
  const offline = element("#offline", HTMLElement);
  /** @type {WebSocket} */
  let socket;
  let latest = "";
  let retryMs = firstRetryMs;

  function open() {
    socket = new WebSocket(location.origin.replace(/^http/, "ws") + page.dataset.socket);
    socket.addEventListener("open", () => {
      retryMs = firstRetryMs;
      offline.hidden = true;
      socket.send(latest);
    });
    socket.addEventListener("message", async (event) => {
      await swapParts(page, event.data);
      afterFrame?.();
    });
    socket.addEventListener("close", async (event) => {
      // One quiet retry comes first: leaving the page closes the socket too.
      const failing = retryMs > firstRetryMs;
      // The page that the server now gives says why, and has nothing that was to be withdrawn.
      if (closeCodes.includes(event.code) || (failing && (await isRefused()))) return location.reload();
      offline.hidden = !failing;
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

/** A script cannot read the status of a refused handshake, so this asks for the page. */
async function isRefused() {
  const response = await fetch(location.href, { redirect: "manual" }).catch(() => null);
  return response?.type === "opaqueredirect" || [401, 403, 404].includes(response?.status ?? 0);
}
