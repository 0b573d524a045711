using AxiFE.LinearAlgebra;

namespace AxiFE.Tests.LinearAlgebra;

public class WorkersTests
{
    [Fact]
    public void Each_item_runs_once_and_no_two_threads_share_a_worker_number()
    {
        int[] runs = new int[2000], busy = new int[3];
        Workers.For(runs.Length, busy.Length, (item, worker) =>
        {
            Assert.Equal(1, Interlocked.Increment(ref busy[worker]));
            Thread.SpinWait(50);
            Interlocked.Increment(ref runs[item]);
            Interlocked.Decrement(ref busy[worker]);
        });
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void An_exception_reaches_the_caller_unwrapped() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Workers.For(100, 3, (item, _) => ArgumentOutOfRangeException.ThrowIfEqual(item, 57)));

    [Fact]
    public void Nested_loops_share_their_threads()
    {
        int active = 0, most = 0, done = 0;
        Workers.For(5, 3, (outer, _) => Workers.For(1 + (outer * 20), 3, (_, _) => Workers.For(3, 3, (_, _) =>
        {
            int now = Interlocked.Increment(ref active);
            Thread.Sleep(outer % 2);
            lock (this)
            {
                (most, done) = (Math.Max(most, now), done + 1);
            }

            Interlocked.Decrement(ref active);
        })));
        Assert.Equal(3 * (5 + 200), done);
        Assert.InRange(most, 1, 3);
    }

    [Fact]
    public void The_failure_of_the_first_item_is_thrown()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Workers.For(40, 4, (item, _) =>
        {
            Thread.Sleep(item == 0 ? 30 : 0);
            throw new InvalidOperationException($"item {item}");
        }));
        Assert.Equal("item 0", error.Message);
    }
}
