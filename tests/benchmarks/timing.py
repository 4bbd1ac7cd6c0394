import statistics
import time


def medians(tasks, repeats, rest_s=0):
    """Interleaved, so that a busy moment falls on all alike. A rest lets the last task's threads stop spinning."""
    times = {name: [] for name in tasks}
    for repeat in range(repeats):
        for name, task in tasks.items():
            time.sleep(rest_s)
            start = time.perf_counter()
            task(repeat)
            times[name].append(time.perf_counter() - start)
    return {name: statistics.median(values) for name, values in times.items()}


def report(what, ours, peer, unit, target, at_least=False):
    ratio = peer / ours if at_least else ours / peer
    met = ratio >= target if at_least else ratio <= target
    limit = f"{'at least' if at_least else 'at most'} {target}"
    print(f"{what:44}{ours:9.2f} against {peer:8.2f} {unit:3}{ratio:8.2f} times, {limit}: {'met' if met else 'MISSED'}")
