// Just enough of Linux to run a static Rust test program, so that the guest boots in no time.
// It has no files and no threads: Rust's test harness then runs each test on the main one.
// A fork runs the child to its end, and then puts back the pages that it wrote.
//
// The disk has DISK_BYTES. Its first 4 KiB hold the arguments, each with a final zero, and then an
// empty one. The program's file follows.

#include <asm/prctl.h>
#include <elf.h>
#include <errno.h>
#include <linux/mman.h>
#include <linux/sched.h>
#include <sys/syscall.h>

enum {
    MIB = 1 << 20,
    DIRECTORY = 0x3000,
    CALL_STACK = 0x80000,
    FRAME_BYTES = 16 * 8,
    PAGE_TABLES = 2 * MIB,
    IMAGE = 16 * MIB,
    SHARED = 80 * MIB,
    ARGUMENTS = 128 * MIB,
    PROGRAM = ARGUMENTS + 4096,
    STACK_TOP = 256 * MIB,
    MAPPINGS = STACK_TOP,
    HEAP = 320 * MIB,
    HEAP_END = 1024 * MIB,
    MIRROR = HEAP_END,  // The first gigabyte, as it was at the last fork.
};

// Bits of the page tables. The last is ours, for a page that maps shared memory.
enum { ACCESSED = 0x20, DIRTY = 0x40, ALIAS = 0x200 };

// The code is in ROM, so its variables have a fixed place in RAM.
static struct {
    long heap_end, mappings_end, shared_end, is_child, status;
    char frame[FRAME_BYTES];
} *const state = (void *)0x8000, *const parent = (void *)0x9000;

static void copy(long to, long from, long len) {
    __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(len) : : "memory");
}

static void reload_page_tables(void) {
    __asm__ volatile("mov %%cr3, %%rax; mov %%rax, %%cr3" : : : "rax", "memory");
}

// Maps the first gigabyte in small pages, for their dirty bits, and the mirror in large ones.
static void map_memory(void) {
    long *directory = (long *)DIRECTORY, *pages = (long *)PAGE_TABLES;
    for (long i = 0; i < 512 * 512; i++) pages[i] = i << 12 | 3;
    for (long i = 0; i < 512; i++) {
        directory[i] = (long)(pages + 512 * i) | 3;
        directory[512 + i] = (MIRROR + (i << 21)) | 0x83;
    }
    directory[-511] = (long)(directory + 512) | 3;
    reload_page_tables();
}

// Copies the private pages that were written since the last call, to the mirror or back from it.
static void copy_dirty_pages(long to, long from) {
    volatile long *directory = (long *)DIRECTORY, *pages = (long *)PAGE_TABLES;
    for (long i = IMAGE >> 21; i < 512; i++) {
        if (!(directory[i] & ACCESSED) || (i >= SHARED >> 21 && i < ARGUMENTS >> 21)) continue;
        for (long page = 512 * i; page < 512 * (i + 1); page++) {
            if ((pages[page] & (DIRTY | ALIAS)) != DIRTY) continue;
            copy(to + (page << 12), from + (page << 12), 4096);
            pages[page] &= ~DIRTY;
        }
        directory[i] &= ~ACCESSED;
    }
    reload_page_tables();
}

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

long system_call(long a, long b, long c, long d, long e, long number) {
    switch (number) {
    case SYS_write:
        print((char *)b, c);
        return c;
    case SYS_brk:  // It never shrinks, so new memory is always zero.
        if (a > state->heap_end && a <= HEAP_END) state->heap_end = a;
        return state->heap_end;
    case SYS_mmap:  // Refusing large ones sends malloc to the heap, where it reuses memory.
        b = (b + 4095) & -4096;
        if (d & MAP_SHARED) return (state->shared_end += b) > ARGUMENTS ? -ENOMEM : state->shared_end - b;
        if (b >= MIB / 8 || state->mappings_end + b > HEAP) return -ENOMEM;
        return (state->mappings_end += b) - b;
    case SYS_mremap:  // Only that of a shared mapping to a fixed place.
        if (!(d & MREMAP_FIXED)) return -ENOMEM;
        for (long i = 0; i < b >> 12; i++) ((long *)PAGE_TABLES)[(e >> 12) + i] = (a + (i << 12)) | ALIAS | 3;
        reload_page_tables();
        return e;
    case SYS_arch_prctl:
        if (a != ARCH_SET_FS) return -EINVAL;
        __asm__ volatile("wrmsr" : : "c"(0xc0000100), "a"(b), "d"(b >> 32));
        return 0;
    case SYS_clock_gettime:  // Time stands still.
        ((long *)b)[0] = ((long *)b)[1] = 0;
        return 0;
    case SYS_getrandom:  // Not zeros, or `free` would take a zero in a block for its own key.
        for (long i = 0; i < b; i++) ((char *)a)[i] = 151 * i + 77;
        return b;
    case SYS_mprotect: case SYS_munmap: case SYS_poll: case SYS_futex:
    case SYS_rt_sigaction: case SYS_rt_sigprocmask: case SYS_sigaltstack:
        return 0;
    case SYS_clone:
        if (a & CLONE_VM || state->is_child) return -ENOSYS;
        copy((long)state->frame, CALL_STACK - FRAME_BYTES, FRAME_BYTES);
        copy((long)parent, (long)state, sizeof *state);
        copy_dirty_pages(MIRROR, 0);
        state->is_child = 1;
        return 0;
    case SYS_wait4:
        *(int *)b = state->status;
        return a;
    case SYS_exit_group: case SYS_tgkill:
        if (state->is_child) {  // This returns from the parent's fork.
            copy_dirty_pages(0, MIRROR);
            copy((long)state, (long)parent, sizeof *state);
            copy(CALL_STACK - FRAME_BYTES, (long)state->frame, FRAME_BYTES);
            state->status = number == SYS_tgkill ? c : a << 8;
            return 2;
        }
        stop(number == SYS_tgkill || a != 0);
    }
    return -ENOSYS;
}

// Loads the program, which is position-independent, and starts it as the x86-64 ABI says.
void boot(void) {
    print("\nguest: started\n", 16);
    map_memory();
    read_disk(ARGUMENTS);
    const Elf64_Ehdr *file = (void *)PROGRAM;
    const Elf64_Phdr *segments = (void *)(PROGRAM + file->e_phoff);
    for (const Elf64_Phdr *s = segments; s < segments + file->e_phnum; s++) {
        if (s->p_type == PT_LOAD) copy(IMAGE + s->p_vaddr, PROGRAM + s->p_offset, s->p_filesz);
    }
    state->heap_end = HEAP;
    state->mappings_end = MAPPINGS;
    state->shared_end = SHARED;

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
