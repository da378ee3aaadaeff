/** The attribution that the chart library's licence asks for. */
export function ChartCredit() {
  return (
    <a className="credit" href="https://www.tradingview.com/" target="_blank" rel="noreferrer">
      Lightweight Charts™ © TradingView, Inc.
    </a>
  );
}
