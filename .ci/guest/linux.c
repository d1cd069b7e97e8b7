// Just enough of Linux to run a static Rust test program, so that the guest boots in no time.
// It has no files and no threads: Rust's test harness then runs each test on the main one.
//
// The disk has DISK_BYTES. Its first 4 KiB hold the arguments, each with a final zero, and then an
// empty one. The program's file follows.

#include <asm/prctl.h>
#include <elf.h>
#include <errno.h>
#include <sys/syscall.h>

enum {
    MIB = 1 << 20,
    IMAGE = 16 * MIB,
    ARGUMENTS = 128 * MIB,
    PROGRAM = ARGUMENTS + 4096,
    STACK_TOP = 256 * MIB,
    MAPPINGS = STACK_TOP,
    HEAP = 320 * MIB,
    HEAP_END = 1024 * MIB,
};

// The code is in ROM, so its variables have a fixed place in RAM.
static struct { long heap_end, mappings_end; } *const state = (void *)0x8000;

static void out(short port, char byte) {
    __asm__ volatile("outb %0, %1" : : "a"(byte), "d"(port));
}

static char in(short port) {
    char byte;
    __asm__ volatile("inb %1, %0" : "=a"(byte) : "d"(port));
    return byte;
}

// Copies the first ATA disk to memory, a sector at a time.
static void read_disk(long to) {
    for (long sector = 0; sector * 512 < DISK_BYTES; sector++) {
        long command = 0x20e000000001 | sector << 8, words = 256;  // Read, by address, one sector.
        for (int i = 0; i < 6; i++) out(0x1f2 + i, command >> 8 * i);
        while ((in(0x1f7) & 0x88) != 0x08) {}
        __asm__ volatile("rep insw" : "+D"(to), "+c"(words) : "d"(0x1f0) : "memory");
    }
}

static void print(const char *text, long len) {
    while (len--) out(0xe9, *text++);
}

static void stop(int failed) {
    print(failed ? "\nguest: failed\n" : "\nguest: passed\n", 15);
    for (const char *word = "Shutdown"; *word; word++) out(0x8900, *word);
    for (;;) __asm__ volatile("hlt");
}

long system_call(long a, long b, long c, long number) {
    switch (number) {
    case SYS_write:
        print((char *)b, c);
        return c;
    case SYS_brk:  // It never shrinks, so new memory is always zero.
        if (a > state->heap_end && a <= HEAP_END) state->heap_end = a;
        return state->heap_end;
    case SYS_mmap:  // Refusing large ones sends malloc to the heap, where it reuses memory.
        b = (b + 4095) & -4096;
        if (b >= MIB / 8 || state->mappings_end + b > HEAP) return -ENOMEM;
        return (state->mappings_end += b) - b;
    case SYS_arch_prctl:
        if (a != ARCH_SET_FS) return -EINVAL;
        __asm__ volatile("wrmsr" : : "c"(0xc0000100), "a"(b), "d"(b >> 32));
        return 0;
    case SYS_clock_gettime:  // Time stands still.
        ((long *)b)[0] = ((long *)b)[1] = 0;
        return 0;
    case SYS_getrandom:
        return b;
    case SYS_mprotect: case SYS_munmap: case SYS_poll: case SYS_futex:
    case SYS_rt_sigaction: case SYS_rt_sigprocmask: case SYS_sigaltstack:
        return 0;
    case SYS_exit_group: case SYS_tgkill:
        stop(number == SYS_tgkill || a != 0);
    }
    return -ENOSYS;
}

// Loads the program, which is position-independent, and starts it as the x86-64 ABI says.
void boot(void) {
    read_disk(ARGUMENTS);
    const Elf64_Ehdr *file = (void *)PROGRAM;
    const Elf64_Phdr *segments = (void *)(PROGRAM + file->e_phoff);
    for (const Elf64_Phdr *s = segments; s < segments + file->e_phnum; s++) {
        if (s->p_type != PT_LOAD) continue;
        long to = IMAGE + s->p_vaddr, from = PROGRAM + s->p_offset, len = s->p_filesz;
        __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(len) : : "memory");
    }
    state->heap_end = HEAP;
    state->mappings_end = MAPPINGS;

    long *stack = (long *)(STACK_TOP - MIB), *next = stack + 1;
    for (char *argument = (char *)ARGUMENTS; *argument; ++*stack) {
        *next++ = (long)argument;
        while (*argument++) {}
    }
    next += 2;  // The ends of the arguments and of the empty environment.
    *next++ = AT_PHDR, *next++ = IMAGE + file->e_phoff;
    *next++ = AT_PHNUM, *next++ = file->e_phnum;
    *next++ = AT_PAGESZ, *next++ = 4096;
    *next++ = AT_RANDOM, *next++ = PROGRAM;
    __asm__ volatile("mov %0, %%rsp; jmp *%1"
                     : : "r"(stack), "r"(IMAGE + file->e_entry), "d"(0) : "memory");
}
