//! The few calls of Unicorn's C interface that the emulator needs. The library is loaded at run
//! time, and is no part of any package.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use libloading::Library;

use crate::cores::Core;

pub const HOOK_CODE: c_int = 4;
pub const HOOK_BLOCK: c_int = 8;
pub const HOOK_MEMORY: c_int = 1024 | 2048;

type Handle = *mut c_void;

/// One emulated CPU.
pub struct Engine {
    handle: Handle,
    /// Its registers as they were at first.
    context: Handle,
    library: &'static Library,
    reg_read: unsafe extern "C" fn(Handle, c_int, *mut u64) -> c_int,
}

/// Calls a function of the library, with the types that its header gives, and gives its error code.
macro_rules! call {
    ($library:expr, $name:ident($($argument:expr => $ty:ty),+ $(; $($more:expr),+)?)) => {{
        type Function = call!(@type $($ty),+ $(; $($more),+)?);
        // SAFETY: the types are those of the header, and the callers pass live handles and places.
        unsafe {
            let function = $library.get::<Function>(stringify!($name).as_bytes());
            function.expect("this is Unicorn 2")($($argument),+ $(, $($more),+)?)
        }
    }};
    (@type $($ty:ty),+) => { unsafe extern "C" fn($($ty),+) -> c_int };
    (@type $($ty:ty),+; $($more:expr),+) => { unsafe extern "C" fn($($ty),+, ...) -> c_int };
}

#[track_caller]
fn check(code: c_int) {
    assert!(code == 0, "Unicorn gave the error {code}");
}

impl Engine {
    /// A CPU whose addresses from zero are `memory`, which is whole pages and is never freed.
    pub fn new(library: &'static Library, core: &Core, memory: *mut [u8]) -> Self {
        const SET_MODEL: c_int = 7 | 1 << 26 | 1 << 30;
        const ALL_ACCESS: u32 = 7;
        let ((arch, mode, model), mut handle, mut context) = (core.engine, null_mut(), null_mut());
        check(call!(library, uc_open(arch => c_int, mode => c_int, &mut handle => &mut Handle)));
        if let Some(model) = model {
            check(call!(library, uc_ctl(handle => Handle, SET_MODEL => c_int; model)));
        }
        check(call!(library, uc_mem_map_ptr(
            handle => Handle, 0 => u64, memory.len() => usize, ALL_ACCESS => u32, memory.cast() => *mut u8
        )));
        check(call!(library, uc_context_alloc(handle => Handle, &mut context => &mut Handle)));
        check(call!(library, uc_context_save(handle => Handle, context => Handle)));
        // SAFETY: the type is that of the header.
        let reg_read = *unsafe { library.get(b"uc_reg_read") }.expect("this is Unicorn 2");
        Self { handle, context, library, reg_read }
    }

    /// Forgets a run that was stopped, perhaps within a conditional block.
    pub fn reset(&self) {
        check(
            call!(self.library, uc_context_restore(self.handle => Handle, self.context => Handle)),
        );
    }

    pub fn get(&self, register: c_int) -> u64 {
        let mut value = 0;
        // SAFETY: no general register is wider than `value`.
        check(unsafe { (self.reg_read)(self.handle, register, &raw mut value) });
        value
    }

    pub fn set(&self, register: c_int, value: u64) {
        check(
            call!(self.library, uc_reg_write(self.handle => Handle, register => c_int, &value => &u64)),
        );
    }

    /// Runs until the address `end`, or until a hook stops it. An error is Unicorn's code.
    pub fn run(&self, start: u64, end: u64) -> Result<(), c_int> {
        let code = call!(self.library, uc_emu_start(
            self.handle => Handle, start => u64, end => u64, 0 => u64, 0 => usize
        ));
        if code == 0 { Ok(()) } else { Err(code) }
    }

    pub fn stop(&self) {
        check(call!(self.library, uc_emu_stop(self.handle => Handle)));
    }

    /// Has `hook` called at these addresses, or at all if the first is the greater.
    ///
    /// # Safety
    /// `hook` has the signature for its kind, and may use `data` whenever this runs.
    pub unsafe fn hook(&self, kind: c_int, hook: *const (), data: *const (), [from, to]: [u64; 2]) {
        check(call!(self.library, uc_hook_add(
            self.handle => Handle, &mut 0 => &mut usize, kind => c_int, hook => *const (),
            data => *const (), from => u64, to => u64; 0
        )));
    }
}
