// Loaded into every process that the scripts start. A parent that is killed outright, or a shell that
// doesn't pass a signal on, would otherwise leave its child running and holding a port.
const parent = process.ppid;

function parentIsGone() {
  try {
    process.kill(parent, 0);
    return process.ppid !== parent;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'ESRCH';
  }
}

const timer = setInterval(() => {
  if (!parentIsGone()) return;
  clearInterval(timer);
  process.kill(process.pid, 'SIGTERM');
}, 250).unref();
