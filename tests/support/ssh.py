"""A real OpenSSH server on the loopback address, with keys that are made for it and thrown away."""

import getpass
import os
import shlex
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.support.terminal import eventually

SSHD = shutil.which("sshd", path=f"{os.environ.get('PATH', '')}:/usr/sbin:/usr/local/sbin")
INSTALLED = bool(SSHD and shutil.which("ssh") and shutil.which("ssh-keygen"))


@contextmanager
def ssh_server(folder):
    """Yields a function that turns a command, and the variables to give it, into an `ssh` command line."""
    for name in "host", "user":
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / name], check=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (folder / "known_hosts").write_text(f"[127.0.0.1]:{port} {(folder / 'host.pub').read_text()}")
    (folder / "sshd_config").write_text(
        f'ListenAddress 127.0.0.1:{port}\nHostKey "{folder}/host"\nAuthorizedKeysFile "{folder}/user.pub"\n'
        "AuthenticationMethods publickey\nStrictModes no\nUsePAM no\nPidFile none\nDisableForwarding yes\n"
    )
    if os.geteuid() == 0:
        # sshd as root insists on this empty folder, which is otherwise made by the service that a container lacks.
        Path("/run/sshd").mkdir(mode=0o755, exist_ok=True)
    log = folder / "sshd.log"
    log.touch()
    server = subprocess.Popen([SSHD, "-D", "-f", folder / "sshd_config", "-E", log], stdin=subprocess.DEVNULL)
    options = f'UserKnownHostsFile="{folder}/known_hosts"', "IdentitiesOnly=yes", "IdentityAgent=none", "BatchMode=yes"

    def through_ssh(command, variables):
        remote = shlex.join(["env", *(f"{name}={value}" for name, value in variables.items()), *map(str, command)])
        client = ["ssh", "-tt", "-F", "none", "-i", folder / "user", "-p", port, *(f"-o{x}" for x in options)]
        return [*client, f"{getpass.getuser()}@127.0.0.1", f"exec {remote}"]

    try:
        eventually(lambda: "Server listening" in log.read_text() or server.poll() is not None)
        if server.poll() is not None:
            raise RuntimeError(f"sshd did not start: {log.read_text()}")
        yield through_ssh
    finally:
        server.terminate()
        server.wait()
