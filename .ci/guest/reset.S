# The guest's firmware: from the reset vector to 64-bit mode with AVX-512 on, and the entry of
# system calls. Everything runs in ring 0, on identity-mapped memory. No exception has a
# handler, so a fault stops the emulator, which logs the registers.

        .set PAGE_TABLES, 0x1000
        .set CALL_STACK, 0x80000

        .text
        .code16
start:  lgdtl %cs:gdt_pointer - start
        movl $0x2003, PAGE_TABLES
        movl $0x3003, PAGE_TABLES + 0x1000
        mov $PAGE_TABLES + 0x2000, %di
        mov $0x83, %eax                 # present, writable, 2 MiB
1:      mov %eax, (%di)
        add $8, %di
        add $1 << 21, %eax
        cmp $1 << 30, %eax
        jb 1b
        mov $PAGE_TABLES, %eax
        mov %eax, %cr3
        mov $0x40620, %eax              # PAE, OSFXSR, OSXMMEXCPT, OSXSAVE
        mov %eax, %cr4
        mov $0xc0000080, %ecx           # EFER: long mode, system calls
        mov $0x101, %eax
        xor %edx, %edx
        wrmsr
        mov $0x80000023, %eax           # paging, protection, floating point
        mov %eax, %cr0
        ljmpl $8, $long_mode

        .code64
long_mode:
        xor %ecx, %ecx                  # XCR0: x87, SSE, AVX and the three parts of AVX-512
        mov $0xe7, %eax
        xsetbv
        fninit
        mov $0xc0000082, %ecx           # LSTAR
        mov $system_call_entry, %eax
        wrmsr
        mov $0xc0000081, %ecx           # STAR
        xor %eax, %eax
        mov $8, %edx
        wrmsr
        mov $CALL_STACK, %esp
        call boot

# Keeps every register but rax, rcx and r11, as Linux does. All are on the stack, for `fork` to save.
system_call_entry:
        mov %rsp, CALL_STACK - 8
        mov $CALL_STACK - 8, %esp
        .irp register, rcx, r11, rdi, rsi, rdx, r8, r9, rbx, rbp, r12, r13, r14, r15, r10, r10
        push %\register
        .endr
        mov %r10, %rcx
        mov %rax, %r9
        call system_call
        .irp register, r10, r10, r15, r14, r13, r12, rbp, rbx, r9, r8, rdx, rsi, rdi
        pop %\register
        .endr
        popf
        pop %rcx
        pop %rsp
        jmp *%rcx

gdt:    .quad 0, 0x00af9b000000ffff, 0x00cf93000000ffff
gdt_pointer:
        .word gdt_pointer - gdt - 1
        .long gdt

        .section .reset, "ax"
        .code16
        ljmp $0xf000, $0
        .balign 16
