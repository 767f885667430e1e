// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into User-Mode Linux. Before 6.13 it keeps 2696 bytes of a process's
 * floating-point state. A host with AMX has more, and refuses to take back only
 * a part, so init dies at once. This fills the rest with zeros, meaning "unused".
 */

#include <elf.h>
#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

static long set_xstate(pid_t pid, const struct iovec *given)
{
	static char state[1 << 16];
	static struct iovec whole;

	if (!whole.iov_base) {
		whole = (struct iovec){ state, sizeof(state) };
		/* The host cuts the length down to its own. */
		syscall(SYS_ptrace, PTRACE_GETREGSET, pid, NT_X86_XSTATE, &whole);
		memset(state, 0, sizeof(state));
	}
	if (given->iov_len >= whole.iov_len)
		return syscall(SYS_ptrace, PTRACE_SETREGSET, pid, NT_X86_XSTATE, given);

	memcpy(state, given->iov_base, given->iov_len);

	return syscall(SYS_ptrace, PTRACE_SETREGSET, pid, NT_X86_XSTATE, &whole);
}

long ptrace(enum __ptrace_request request, ...)
{
	void *address, *data;
	va_list arguments;
	long word;
	pid_t pid;

	va_start(arguments, request);
	pid = va_arg(arguments, pid_t);
	address = va_arg(arguments, void *);
	data = va_arg(arguments, void *);
	va_end(arguments);

	if (request == PTRACE_SETREGSET && (long)address == NT_X86_XSTATE)
		return set_xstate(pid, data);
	if (request < PTRACE_PEEKTEXT || request > PTRACE_PEEKUSER)
		return syscall(SYS_ptrace, request, pid, address, data);

	/* For these three, the C library returns the word that was read. */
	if (syscall(SYS_ptrace, request, pid, address, &word))
		return -1;
	errno = 0;

	return word;
}
