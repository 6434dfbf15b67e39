import { markup } from '../markup.ts';

export const STYLE = markup`
*{box-sizing:border-box}
html{color-scheme:light;-webkit-text-size-adjust:100%}
body{max-width:1120px;margin:0 auto;padding:16px 16px 48px;background:#fff;color:#1a1a1a;font:15px/1.45 Helvetica,Arial,sans-serif;overflow-wrap:anywhere}
a{color:#005a8e}
h1{margin:0;font-size:26px;line-height:1.2}
h2{margin:36px 0 8px;padding-bottom:4px;border-bottom:1px solid #bbb;font-size:20px}
h3{margin:20px 0 2px;font-size:15px}
h3 a{margin-left:6px;font-size:12px;font-weight:400;white-space:nowrap}
p,ul{margin:4px 0}
ul{padding-left:18px}
nav{display:flex;flex-wrap:wrap;gap:0 16px;margin:12px 0}
summary{padding:5px 0;cursor:pointer}
summary h3{display:inline}
section>details{border-bottom:1px solid #e3e3e3}
section>details[open]{padding-bottom:16px}
section>details>summary{font-weight:600}
.caption,header p{color:#505050;font-size:13px}
.cards{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(100%,340px),1fr));gap:10px;margin:12px 0 6px}
.card{padding:10px 14px;border:1px solid #bbb;border-radius:6px}
.card h2{margin:0;padding:0;border:0;color:#505050;font-size:13px}
.card ul{font-size:13px}
.winner{margin:0;font-size:21px;line-height:1.25}
.badge{padding:0 6px;border:1px solid #555;border-radius:9px;font-size:11px;white-space:nowrap}
.sure{border-color:#005a8e;background:#005a8e;color:#fff}
.notice{margin:10px 0;padding:6px 12px;border-left:5px solid #d55e00;background:#fdf3ea;font-size:14px}
.scroll{overflow-x:auto}
.tables{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(100%,520px),1fr));gap:0 28px}
.tables>div{display:grid;grid-row:span 3;grid-template-rows:subgrid;min-width:0}
table{width:100%;border-collapse:collapse;font-size:13px;font-variant-numeric:tabular-nums;line-height:1.25;overflow-wrap:normal}
th,td{padding:4px 6px;border-bottom:1px solid #e3e3e3;text-align:right;vertical-align:top}
thead th{border-bottom:1px solid #555;vertical-align:bottom}
td{white-space:nowrap}
tr>:first-child{position:sticky;left:0;min-width:105px;max-width:260px;padding-left:0;background:#fff;text-align:left;overflow-wrap:anywhere}
tbody th{font-weight:400}
small{display:block;color:#505050;font-size:11px}
.words th,.words td{text-align:left;white-space:normal;overflow-wrap:anywhere}
.words th:first-child{width:20%}
.figures{display:flex;flex-wrap:wrap;gap:0 32px}
figure{display:flex;flex-direction:column;width:100%;margin:0;break-inside:avoid}
figure.single{width:min(100%,341px)}
.single figcaption{min-height:88px}
.panels{display:flex;flex-wrap:wrap;align-items:flex-end;gap:4px 24px}
.pairs{max-width:700px}
.panels svg{max-width:100%;height:auto}
#map .panels{overflow-x:auto}
#map svg{flex:none;max-width:none}
.legend{display:flex;flex-wrap:wrap;gap:0 12px;margin:0;padding:4px 0;background:#fff;font-size:12px;list-style:none}
.legend li{display:flex;gap:4px}
.legend svg{flex:none}
.single .legend{order:1}
@media (min-width:700px) and (min-height:600px){figure:not(.single) .legend{position:sticky;top:0}}
@media (max-width:699px){.words thead{display:none}.words tr,.words tr>*{display:block;max-width:none}.words tr>*{padding:2px 0;border:0}.words tr{padding:4px 0;border-bottom:1px solid #e3e3e3}.words th:first-child{width:auto;font-weight:700}.words td::before{content:attr(data-metric) ": "}.single figcaption{min-height:0}.winner{font-size:18px}h1{font-size:22px}}
dl{display:grid;grid-template-columns:max-content 1fr;gap:2px 16px;font-size:14px}
dt{color:#505050}
dd{margin:0}
pre{max-height:480px;padding:10px;overflow:auto;background:#f5f5f5;font-size:12px}
@media print{::details-content{content-visibility:visible}nav,h3 a{display:none}pre{max-height:none}.legend{position:static!important}.sure{background:none;color:#000;font-weight:700}}
`;
