using System.Collections.Concurrent;
using PuppeteerSharp;

namespace HybridGis.Tests.Cli;

/// <summary>One headless Chromium for a class of tests. The first that opens a page starts it.</summary>
public sealed class ReportBrowser : IAsyncLifetime
{
    private IBrowser? browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
    }

    /// <summary>Opens a page at phone width with all lists unfolded, and checks what holds for every report.</summary>
    public async Task<IPage> Open(string path)
    {
        browser ??= await Launch();
        string address = new Uri(path).AbsoluteUri;
        var page = await browser.NewPageAsync();
        ConcurrentQueue<string> complaints = [], requests = [];
        page.Console += (_, entry) => complaints.Enqueue(entry.Message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error.Message);
        page.Request += (_, sent) => requests.Enqueue(sent.Request.Url);
        await page.GoToAsync(address);
        await page.EvaluateExpressionAsync("document.querySelectorAll('details').forEach(list => list.open = true)");

        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img, iframe, a').length"));
        Assert.Equal(360, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(complaints);
        Assert.Equal([address], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
        return page;
    }

    private static Task<IBrowser> Launch()
    {
        string[] quiet =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
        ];

        // Chromium's sandbox does not start for root.
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = OutsideProgram.PathOf("chromium"),
            Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
            DefaultViewport = new ViewPortOptions { Width = 360, Height = 740 },
            Timeout = 120_000,
        });
    }
}
