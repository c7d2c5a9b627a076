//! The limits that apply when the user sets none.

use sysinfo::{MemoryRefreshKind, System};

/// One for each core, or as many as a cap on the address space has room for: each takes a stack and an arena.
pub fn default_threads() -> usize {
    let room = usize::try_from(address_space() >> 30).unwrap_or(usize::MAX).max(1);
    std::thread::available_parallelism().map_or(1, usize::from).min(room)
}

/// Half the memory of the machine or container, in bytes.
pub fn default_memory() -> usize {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let sizes = [Some(system.total_memory()), system.cgroup_limits().map(|limits| limits.total_memory)];
    let half = sizes.into_iter().flatten().filter(|&size| size > 0).min().map_or(4 << 30, |size| size / 2);
    // Under a cap on the address space a failed allocation ends the process. Stacks and the allocator's arenas count
    // towards that cap, and a growing vector doubles, so far less of it is safe.
    usize::try_from(half.min(address_space() / 4)).unwrap_or(usize::MAX / 4)
}

#[cfg(unix)]
fn address_space() -> u64 {
    use rlimit::Resource;
    [Resource::AS, Resource::DATA].iter().filter_map(|resource| resource.get_soft().ok()).min().unwrap_or(u64::MAX)
}

#[cfg(not(unix))]
fn address_space() -> u64 {
    u64::MAX
}
