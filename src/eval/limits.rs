//! The limits that apply when the user sets none.

use std::fs::read_to_string;
use std::path::Path;

use sysinfo::{MemoryRefreshKind, System};

/// One for each core, or as many as a cap on the address space has room for: each takes a stack and an arena.
pub fn default_threads() -> usize {
    let room = usize::try_from(address_space() >> 30).unwrap_or(usize::MAX).max(1);
    std::thread::available_parallelism().map_or(1, usize::from).min(room)
}

/// Half the memory of the machine, or of the container or control group that the process is in, in bytes.
pub fn default_memory() -> usize {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let sizes = [Some(system.total_memory()), control_group_limit(Path::new("/"))];
    let half = sizes.into_iter().flatten().filter(|&size| size > 0).min().map_or(4 << 30, |size| size / 2);
    // Under a cap on the address space a failed allocation ends the process. Stacks and the allocator's arenas count
    // towards that cap, and a growing vector doubles, so far less of it is safe.
    usize::try_from(half.min(address_space() / 4)).unwrap_or(usize::MAX / 4)
}

/// The least memory limit of the process's own control groups and those above them, such as a Slurm job's, in the
/// file system at `root`. Version 2 has one hierarchy, which names no controller; version 1 has one for memory.
fn control_group_limit(root: &Path) -> Option<u64> {
    let mut limits = Vec::new();
    for line in read_to_string(root.join("proc/self/cgroup")).ok()?.lines() {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (hierarchy, file) = match controllers {
            "" => ("sys/fs/cgroup", "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("sys/fs/cgroup/memory", "memory.limit_in_bytes")
            }
            _ => continue,
        };
        for group in Path::new(group.trim_start_matches('/')).ancestors() {
            let text = read_to_string(root.join(hierarchy).join(group).join(file)).unwrap_or_default();
            limits.extend(text.trim().parse::<u64>().ok());
        }
    }
    limits.into_iter().min()
}

#[cfg(all(unix, not(target_family = "wasm")))]
fn address_space() -> u64 {
    use rlimit::Resource;
    [Resource::AS, Resource::DATA].iter().filter_map(|resource| resource.get_soft().ok()).min().unwrap_or(u64::MAX)
}

#[cfg(not(all(unix, not(target_family = "wasm"))))]
fn address_space() -> u64 {
    u64::MAX
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit_in(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (path, text) in files {
            std::fs::create_dir_all(root.path().join(path).parent().unwrap()).unwrap();
            std::fs::write(root.path().join(path), text).unwrap();
        }
        control_group_limit(root.path())
    }

    #[test]
    fn the_least_limit_on_the_way_to_the_own_control_group_counts() {
        let unified = [
            ("proc/self/cgroup", "0::/slurm/job_7/step_0\n"),
            ("sys/fs/cgroup/slurm/memory.max", "9000\n"),
            ("sys/fs/cgroup/slurm/job_7/memory.max", "4000\n"),
            ("sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"),
            ("sys/fs/cgroup/slurm/job_8/memory.max", "10\n"),
        ];
        assert_eq!(limit_in(&unified), Some(4000));
        let separate = [
            ("proc/self/cgroup", "5:cpu,cpuacct:/a\n4:memory:/outside/the/container\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n"),
        ];
        assert_eq!(limit_in(&separate), Some(7000));
        assert_eq!(limit_in(&[("proc/self/cgroup", "0::/\n")]), None);
    }
}
