// A display with a slow printer behind it, for the two serial ports of the virtual machine.
//
// This is preloaded into QEMU, since no file that QEMU could open here has modem lines. It sees each
// byte as it is sent, so a loaded computer cannot make its busy signal late. The bytes that fit its
// buffer go to the FIFO "tap.in", and the others are lost.
#define _GNU_SOURCE
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

enum { BUFFER = 80, BUSY_AT = 40, BYTES_PER_SECOND = 200 };

static struct stat uart, ftdi;
static int tap;
static double emptied_at;

static const char *in_folder(const char *name) {
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", getenv("SLOW_DEVICE_FOLDER"), name);
    return path;
}

__attribute__((constructor)) static void start(void) {
    tap = open(in_folder("tap.in"), O_RDWR);
    if (tap < 0 || stat(in_folder("uart"), &uart) || stat(in_folder("ftdi"), &ftdi))
        abort();
}

static int is_port(int fd) {
    struct stat file;
    return fstat(fd, &file) == 0 && file.st_dev == uart.st_dev &&
           (file.st_ino == uart.st_ino || file.st_ino == ftdi.st_ino);
}

// How many bytes wait to be printed.
static double buffered(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    double now = time.tv_sec + time.tv_nsec / 1e9;
    if (emptied_at < now)
        emptied_at = now;
    return (emptied_at - now) * BYTES_PER_SECOND;
}

ssize_t writev(int fd, const struct iovec *parts, int count) {
    if (!is_port(fd))
        return syscall(SYS_writev, fd, parts, count);
    ssize_t total = 0;
    for (int part = 0; part < count; part++)
        for (size_t at = 0; at < parts[part].iov_len; at++, total++)
            if (buffered() + 1 <= BUFFER && write(tap, (char *)parts[part].iov_base + at, 1) == 1)
                emptied_at += 1.0 / BYTES_PER_SECOND;
    return total;
}

int ioctl(int fd, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    if (request != TIOCMGET || !is_port(fd))
        return syscall(SYS_ioctl, fd, request, argument);
    *(int *)argument = buffered() < BUSY_AT ? TIOCM_DSR : 0;
    return 0;
}
