<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja">
<context>
<name>SeismicIntensity</name>
<message><source>The plugin failed unexpectedly ({reason}). Please report this.</source>
  <translation>プラグインで予期しないエラーが起きました（{reason}）。開発者に報告してください。</translation></message>
<message><source>A file could not be read or written: {reason}. Check the folder and the disk.</source>
  <translation>ファイルを読み書きできませんでした: {reason}。フォルダとディスクを確認してください。</translation></message>
<message><source>An earthquake's report: from JMA's web site, or by typing "latest".</source>
  <translation>地震情報: 気象庁のウェブサイトから保存するか、「latest」と入力します。</translation></message>
<message><source>Past earthquakes: JMA's yearly intensity files, read by "Import published observations".</source>
  <translation>過去の地震: 気象庁の地震月報（カタログ編）の震度データを、「公開観測データの読み込み」で読み込みます。</translation></message>
<message><source>Values at stations: from "Import published observations", from "Instrumental intensity from records", or your own table with longitude and latitude.</source>
  <translation>観測点の値: 「公開観測データの読み込み」や「強震記録から計測震度を計算」の出力、または経度と緯度のある手元の表です。</translation></message>
<message><source>Strong-motion records: from NIED's K-NET and KiK-net, JMA, or your own instruments.</source>
  <translation>強震記録: 防災科研のK-NETとKiK-net、気象庁、または手元の地震計から入手します。</translation></message>
<message><source>Spectra: from "Response spectra from records".</source>
  <translation>スペクトル: 「強震記録から応答スペクトルを計算」の出力です。</translation></message>
<message><source>Boring logs as XML: from KuniJiban, the national ground information centre, or your own surveys.</source>
  <translation>ボーリング柱状図のXML: KuniJiban、国土地盤情報センター、または手元の調査成果から入手します。</translation></message>
<message><source>Borings: from "Import boring logs (XML)", or your own table of layers.</source>
  <translation>ボーリング地点: 「ボーリング柱状図（XML）の読み込み」の出力、または手元の地層の表です。</translation></message>
<message><source>The ground, if you have it: AVS30 from J-SHIS, or from "Site response from boring logs".</source>
  <translation>地盤（あれば）: J-SHISのAVS30、または「ボーリング柱状図から地盤応答を計算」の出力です。</translation></message>
<message><source>Sites to choose from: your own points, or the output of "Site response from boring logs".</source>
  <translation>候補地点: 手元のポイント、または「ボーリング柱状図から地盤応答を計算」の出力です。</translation></message>
<message><source>Microtremor recordings: from your own survey, with a table of the sites.</source>
  <translation>常時微動の記録: 手元の調査の記録と、観測地点の表です。</translation></message>
<message><source>Surveyed sites: from "Microtremor spectra".</source>
  <translation>観測した地点: 「常時微動のスペクトル」の出力です。</translation></message>
<message><source>A raster of shaking: from "Intensity map", "Kriging" or "Scenario earthquake".</source>
  <translation>揺れのラスタ: 「震度分布図」「クリギング」「想定地震」の出力です。</translation></message>
<message><source>Boundaries: JMA's, or N03 of the National Land Numerical Information.</source>
  <translation>境界: 気象庁のGISデータ、または国土数値情報の行政区域（N03）です。</translation></message>
<message><source>Population, if you have it: the census by mesh, from e-Stat.</source>
  <translation>人口（あれば）: e-Statの国勢調査メッシュ統計です。</translation></message>
<message><source>The coast, municipalities and people: from "Base data for Japan", run once beforehand.</source>
  <translation>海岸線、市区町村、人口: 平時に一度「日本の基盤データ」を実行して取得します。</translation></message>
<message><source>The internet, or a folder with the files of MLIT, e-Stat, JMA and J-SHIS that the manual lists.</source>
  <translation>インターネット接続。または、マニュアルに挙げた国土交通省、e-Stat、気象庁、J-SHISのファイルを入れたフォルダ。</translation></message>
<message><source>A fault: draw its top edge as a line, or take it from "Fault inversion".</source>
  <translation>断層: 上端をラインで描くか、「断層の逆解析」の出力を使います。</translation></message>
<message><source>The Help button opens the manual. Point at an input to see a hint.</source>
  <translation>「ヘルプ」ボタンでマニュアルが開きます。入力欄にカーソルを合わせると説明が出ます。</translation></message>
<message><source>What it needs</source>
  <translation>必要なもの</translation></message>
<message><source>What comes next</source>
  <translation>次に使うツール</translation></message>
<message><source>Terms</source>
  <translation>用語</translation></message>
<message><source>Cancelled. Nothing was written.</source>
  <translation>中止しました。何も書き出していません。</translation></message>
<message><source>{reason} Skipped: {count} ({names}).</source>
  <translation>{reason} 除外: {count} 件（{names}）。</translation></message>
<message><source>Subfolders are read too.</source>
  <translation>サブフォルダも読み込みます。</translation></message>
<message><source>Press "…" and then "Add File(s)". A zip needs no unpacking.</source>
  <translation>「…」を押し、「ファイルを追加」で選びます。zipは展開しなくても読めます。</translation></message>
<message><source>The same seed gives the same result.</source>
  <translation>シードが同じなら結果も同じです。</translation></message>
<message><source>Random seed</source>
  <translation>乱数のシード</translation></message>
<message><source>Sheet</source>
  <translation>速報図</translation></message>
<message><source>Report</source>
  <translation>レポート</translation></message>
<message><source>All files</source>
  <translation>すべてのファイル</translation></message>
<message><source>Choose "{parameter}".</source>
  <translation>「{parameter}」を選んでください。</translation></message>
<message><source>A comma separates the numbers of "{name}". Write a decimal with a point, as in {example}.</source>
  <translation>「{name}」ではコンマは数の区切りです。小数は {example} のようにピリオドで書いてください。</translation></message>
<message><source>"{parameter}" must be a number.</source>
  <translation>「{parameter}」は数値にしてください。</translation></message>
<message><source>{path} was not found. Choose "{parameter}" again.</source>
  <translation>{path} が見つかりません。「{parameter}」を選び直してください。</translation></message>
<message><source>Give a folder or some files to read.</source>
  <translation>読み込むフォルダかファイルを指定してください。</translation></message>
<message><source>"{layer}" has lines or areas. Each is taken as one point, at its centroid.</source>
  <translation>「{layer}」には線または面があります。それぞれを重心の1点として扱います。</translation></message>
<message><source>{path} is an input, and would be lost. Give the output another name.</source>
  <translation>{path} は入力ファイルで、失われてしまいます。出力に別の名前を付けてください。</translation></message>
<message><source>{path} holds other layers ({names}), which would be lost. Give the output another name.</source>
  <translation>{path} には他のレイヤ（{names}）があり、失われてしまいます。出力に別の名前を付けてください。</translation></message>
<message><source>Two outputs have the path {path}. Give each its own.</source>
  <translation>2つの出力のパスが同じ {path} です。別々のパスにしてください。</translation></message>
<message><source>{path} is open in QGIS or another program, and keeps its earlier content. The new result is written to {name}.</source>
  <translation>{path} はQGISまたは他のプログラムで開かれているため、以前の内容のままです。新しい結果は {name} に書き出します。</translation></message>
<message><source>Number skipped</source>
  <translation>除外した数</translation></message>
<message><source>Skipped {name}: {reason}</source>
  <translation>{name} を読み飛ばしました: {reason}</translation></message>
<message><source>Nothing usable was found. {reasons}</source>
  <translation>使えるデータがありません。{reasons}</translation></message>
<message><source>Files skipped: {count} ({names}).</source>
  <translation>読み飛ばしたファイル: {count} 件（{names}）。</translation></message>
<message><source>Skipped files</source>
  <translation>読み飛ばしたファイル</translation></message>
<message><source>There are no files.</source>
  <translation>ファイルがありません。</translation></message>
<message><source>File</source>
  <translation>ファイル</translation></message>
<message><source>Reason</source>
  <translation>理由</translation></message>
<message><source>en</source>
  <translation>ja</translation></message>
<message><source>The computer ran out of memory. Use fewer points or larger cells.</source>
  <translation>メモリが足りません。地点を減らすか、セルを大きくしてください。</translation></message>
<message><source>Records</source>
  <translation>強震記録</translation></message>
<message><source>Site</source>
  <translation>地盤</translation></message>
<message><source>Interpolation</source>
  <translation>空間補間</translation></message>
<message><source>Network</source>
  <translation>観測網</translation></message>
<message><source>Source</source>
  <translation>震源</translation></message>
<message><source>The coast, municipalities, people, stations and ground, from the tool "Base data for Japan".</source>
  <translation>「日本の基盤データ」で作成した、海岸線、市区町村、人口、観測点、地盤のファイルです。</translation></message>
<message><source>J-SHIS's terms: a map made from its ground data may be passed on with credit to NIED, but the data may not, so keep base data that hold them within your organisation.</source>
  <translation>J-SHISの利用条件: 地盤データから作成した図は、防災科研の出典を示せば配布できますが、データ自体は渡せません。地盤を含む基盤データは組織内だけで使ってください。</translation></message>
<message><source>Base data</source>
  <translation>基盤データ</translation></message>
<message><source>"{focus}" needs base data. Give them, or leave the name out.</source>
  <translation>「{focus}」には基盤データが必要です。基盤データを指定するか、名前を空欄にしてください。</translation></message>
<message><source>The boundaries have no outline of {name}. Give others that have.</source>
  <translation>境界データに{name}の形状がありません。形状のある境界を指定してください。</translation></message>
<message><source>A municipality's name or code. Without it or a mask, the map is of wherever there are logs.</source>
  <translation>市区町村の名前かコードです。これもマスクも指定しなければ、柱状図のある範囲を地図にします。</translation></message>
<message><source>The position is missing or impossible.</source>
  <translation>位置がないか、ありえない値です。</translation></message>
<message><source>No log lies in the area or within {km:g} km of it. Check the town or the mask.</source>
  <translation>範囲内にも、その周囲 {km:g} km にも柱状図がありません。市区町村名かマスクを確認してください。</translation></message>
<message><source>My town</source>
  <translation>自分の市町村</translation></message>
<message><source>Cell size (m)</source>
  <translation>セルサイズ (m)</translation></message>
<message><source>No log has a position, so there is nothing to map.</source>
  <translation>位置のある柱状図がないため、地図にできません。</translation></message>
<message><source>Give a town's name or a mask, and not both.</source>
  <translation>市区町村名かマスクのどちらか一方を指定してください。</translation></message>
<message><source>This grid would have {cells:,} cells, and the limit is {most:,}. Name a town, or use larger cells.</source>
  <translation>セル数が {cells:,} になり、上限の {most:,} を超えます。市区町村を指定するか、セルを大きくしてください。</translation></message>
<message><source>The area is so large that cells are {size:g} m. Name a town for a finer map.</source>
  <translation>範囲が広いため、セルは {size:g} m になりました。市区町村を指定すると細かい地図になります。</translation></message>
<message><source>By default 50 m, and more for a large area.</source>
  <translation>既定は50 mで、範囲が広いときは大きくなります。</translation></message>
<message><source>Other files of the deliveries, such as indexes and drawings: {count:,}.</source>
  <translation>成果品のその他のファイル（管理ファイル、図面など）：{count:,} 件。</translation></message>
<message><source>The logs have more than {most:,} layers. Import fewer at a time.</source>
  <translation>層の数が {most:,} を超えています。分けて読み込んでください。</translation></message>
<message><source>These soil names were not recognised: {names}.</source>
  <translation>次の土質名は判別できませんでした: {names}。</translation></message>
<message><source>Positions shifted from the Tokyo datum: {count}.</source>
  <translation>日本測地系から変換した地点: {count} 件。</translation></message>
<message><source>Some logs have no position in Japan, and so no geometry.</source>
  <translation>日本国内の座標がないため、ジオメトリのない柱状図があります。</translation></message>
<message><source>Some logs name no datum. If theirs is Tokyo, they lie about 450 m south-east of their true place.</source>
  <translation>測地系の記載がない柱状図があります。日本測地系であれば、実際より約450 m南東にずれています。</translation></message>
<message><source>Some holes are not marked as vertical. Their depths are along the hole.</source>
  <translation>鉛直と記載されていない孔があります。深度は孔に沿った長さです。</translation></message>
<message><source>Some logs have neither N-values nor Vs, and can give no site response.</source>
  <translation>N値もVsもないため、地盤応答を計算できない柱状図があります。</translation></message>
<message><source>Some logs are of a version that this reader was not checked on. Compare one with its drawing.</source>
  <translation>動作を確認していないバージョンの柱状図があります。1本を図面と照合してください。</translation></message>
<message><source>QGIS did not shift some positions from the Tokyo datum. Check the project's transformations.</source>
  <translation>一部の座標が日本測地系から変換されませんでした。プロジェクトの座標変換の設定を確認してください。</translation></message>
<message><source>The points that the boring import writes, or your own.</source>
  <translation>柱状図の読み込みで出力したポイント、または手元のポイントです。</translation></message>
<message><source>One row a layer. Leave it out if the borings' table has a row for each layer itself.</source>
  <translation>1層1行の表です。ボーリング地点の表自体が1層1行なら指定は不要です。</translation></message>
<message><source>Folder of boring logs</source>
  <translation>ボーリング柱状図のフォルダ</translation></message>
<message><source>XML files or archives</source>
  <translation>XMLファイルまたは圧縮ファイル</translation></message>
<message><source>Relation from N-value to Vs</source>
  <translation>N値からVsへの換算式</translation></message>
<message><source>Fields of the layers that are used: {fields}.</source>
  <translation>使用する地層のフィールド: {fields}。</translation></message>
<message><source>Vs of bedrock that was not measured (m/s)</source>
  <translation>実測のない基盤のVs (m/s)</translation></message>
<message><source>Damping ratio of layers that have none</source>
  <translation>指定のない層の減衰定数</translation></message>
<message><source>Leave out measured layers below the top of the bedrock</source>
  <translation>基盤上面より下の実測層を除く</translation></message>
<message><source>For layers whose Vs was not measured.</source>
  <translation>Vsの実測がない層に使います。</translation></message>
<message><source>Borings</source>
  <translation>ボーリング地点</translation></message>
<message><source>Soil layers</source>
  <translation>地層</translation></message>
<message><source>Boring name field of the borings</source>
  <translation>ボーリング地点のボーリング名のフィールド</translation></message>
<message><source>Boring name field of the layers</source>
  <translation>地層のボーリング名のフィールド</translation></message>
<message><source>Thickness field (m)</source>
  <translation>層厚のフィールド (m)</translation></message>
<message><source>Bottom depth field (m)</source>
  <translation>下端深度のフィールド (m)</translation></message>
<message><source>Vs field (m/s)</source>
  <translation>Vsのフィールド (m/s)</translation></message>
<message><source>N-value field</source>
  <translation>N値のフィールド</translation></message>
<message><source>Soil field</source>
  <translation>土質のフィールド</translation></message>
<message><source>Density field</source>
  <translation>密度のフィールド</translation></message>
<message><source>Give the logs either as XML files or as tables, and not both.</source>
  <translation>柱状図は、XMLファイルか表のどちらか一方で指定してください。</translation></message>
<message><source>Give a folder of boring logs, their files, or a table of borings.</source>
  <translation>ボーリング柱状図のフォルダかファイル、またはボーリング地点の表を指定してください。</translation></message>
<message><source>Choose the fields that join the layers to the borings, or name both "boring".</source>
  <translation>地層とボーリング地点を結合するフィールドを選ぶか、どちらも「boring」という名前にしてください。</translation></message>
<message><source>The row is a total or an average.</source>
  <translation>この行は合計または平均です。</translation></message>
<message><source>Layers without a boring's name were given to the boring above them: {count}.</source>
  <translation>ボーリング名のない層は、直前のボーリングのものとしました: {count} 層。</translation></message>
<message><source>The soil layers need a thickness or depth, and a Vs or N-value. Choose these fields of "{layer}", or another table. Its fields are: {fields}.</source>
  <translation>地層には層厚または深度と、VsまたはN値が必要です。「{layer}」のそれらのフィールドか、別の表を選んでください。フィールド一覧: {fields}。</translation></message>
<message><source>"{field}" starts at 0, so it is read as the top of each layer.</source>
  <translation>「{field}」は0から始まるため、各層の上端深度として読みます。</translation></message>
<message><source>Damping is read as a percentage.</source>
  <translation>減衰定数は百分率として読みます。</translation></message>
<message><source>Text in "{field}" was taken as no value: {values}.</source>
  <translation>「{field}」の文字列は値なしとして扱いました: {values}。</translation></message>
<message><source>Found by its name if left empty.</source>
  <translation>空欄ならフィールド名から探します。</translation></message>
<message><source>No layer has the boring's name.</source>
  <translation>このボーリング名の層がありません。</translation></message>
<message><source>Several borings have one name, so their layers cannot be told apart.</source>
  <translation>同じ名前のボーリングが複数あり、地層を区別できません。</translation></message>
<message><source>Pick one of the layer's earthquakes</source>
  <translation>レイヤにある地震から選ぶ</translation></message>
<message><source>Your own shelters, pipes or supply blocks: points, lines, areas, or a table with longitude and latitude.</source>
  <translation>避難所、管路、供給ブロックなどの施設。点・線・面のレイヤ、または経度と緯度のある表。</translation></message>
<message><source>By default the field whose words tell the facilities apart.</source>
  <translation>省略すると、施設を見分けられる名称のフィールドを使います。</translation></message>
<message><source>Field of the facilities' names</source>
  <translation>施設名のフィールド</translation></message>
<message><source>Facilities more than {km:,.0f} km from the observations are listed without an estimate: {count} ({names}).</source>
  <translation>観測された地域から {km:,.0f} km を超えて離れた施設は、推計値なしで出力します：{count} 件（{names}）。</translation></message>
<message><source>Facilities</source>
  <translation>施設</translation></message>
<message><source>Check their positions.</source>
  <translation>位置を確認してください。</translation></message>
<message><source>Check their positions, or give the hypocentre.</source>
  <translation>位置を確認するか、震源を指定してください。</translation></message>
<message><source>The facilities are named by the field "{field}".</source>
  <translation>施設の名前にはフィールド「{field}」を使います。</translation></message>
<message><source>"{layer}" has no rows. Check its filter or selection.</source>
  <translation>「{layer}」に行がありません。フィルタや選択を確認してください。</translation></message>
<message><source>No facility of "{layer}" has a position. Give each its longitude and latitude.</source>
  <translation>「{layer}」には位置のある施設がありません。各施設に経度と緯度を入れてください。</translation></message>
<message><source>Rows with one name and one position are counted as one facility, so the {rows:,} rows are {count:,} facilities ({names}).</source>
  <translation>名称と位置が同じ行は1施設として数えるため、{rows:,} 行は {count:,} 施設になります（{names}）。</translation></message>
<message><source>Facilities whose position is missing or impossible are listed without an estimate: {count} ({names}).</source>
  <translation>位置がない、または位置がありえない値の施設は、推定値なしで一覧に載せます: {count}件（{names}）。</translation></message>
<message><source>Facilities that lie far from all the others may have a mistyped position: {count} ({names}).</source>
  <translation>ほかの施設から遠く離れた施設は、位置の入力誤りのおそれがあります：{count} 件（{names}）。</translation></message>
<message><source>"{layer}" has no field of names, so the facilities go by their row numbers. Add a field "name".</source>
  <translation>「{layer}」に名前のフィールドがないため、施設を行番号で示します。「名称」フィールドを追加してください。</translation></message>
<message><source>A class such as 5-, 5弱 or VII, or the name of a field with each facility's own. For a map of PGA, PGV or SI, a number in gal or cm/s.</source>
  <translation>「5弱」「VII」などの震度階級、または施設ごとの基準が入ったフィールド名。PGA・PGV・SI値の地図では gal または cm/s の数値。</translation></message>
<message><source>Threshold for inspection</source>
  <translation>点検基準</translation></message>
<message><source>No facilities were given, so the threshold for inspection is not used.</source>
  <translation>施設の指定がないため、点検基準は使いません。</translation></message>
<message><source>The field "{field}" holds no threshold such as {example}. It has: {values}.</source>
  <translation>フィールド「{field}」に「{example}」のような点検基準がありません。入っている値：{values}。</translation></message>
<message><source>Facilities whose "{field}" is empty or is no threshold are judged at {name}, to be safe: {count:,} ({names}).</source>
  <translation>「{field}」が空欄か、基準として読めない施設は、安全側に「{name}」を基準として判定します：{count:,}件（{names}）。</translation></message>
<message><source>The threshold for inspection, "{text}", is neither a value such as {example} nor a field of the facilities. Their fields are: {fields}.</source>
  <translation>点検基準「{text}」は、「{example}」のような値でも、施設のフィールド名でもありません。施設のフィールド：{fields}。</translation></message>
<message><source>Grid: {columns} × {rows} cells of {size:.4g} m in {crs}.</source>
  <translation>格子: {columns} × {rows} セル、セルサイズ {size:.4g} m、{crs}。</translation></message>
<message><source>Area to map (mask)</source>
  <translation>図にする範囲（マスク）</translation></message>
<message><source>Extent</source>
  <translation>範囲</translation></message>
<message><source>CRS of the rasters</source>
  <translation>ラスタのCRS</translation></message>
<message><source>The area is too large for 250 m cells, so they are {size:,} m. An extent can narrow it.</source>
  <translation>範囲が広すぎて250 mのセルにできないため、{size:,} mにしました。範囲を指定すると狭められます。</translation></message>
<message><source>This grid would have {cells:,.0f} cells, and the limit is {most:,}. Use a cell size of {size:g} m or more, or a smaller extent.</source>
  <translation>格子が {cells:,.0f} セルになり、上限の {most:,} を超えます。セルサイズを {size:g} m 以上にするか、範囲を狭めてください。</translation></message>
<message><source>The grid has a single cell. Check the extent and the cell size, which is in metres.</source>
  <translation>格子のセルが1つだけです。範囲とセルサイズ（単位はメートル）を確認してください。</translation></message>
<message><source>The cell size must be above zero. {size:g} m would suit this extent.</source>
  <translation>セルサイズは0より大きくしてください。この範囲には {size:g} m が適当です。</translation></message>
<message><source>The mask "{layer}" has no polygons. Choose another, or leave it out.</source>
  <translation>マスク「{layer}」にポリゴンがありません。別のレイヤを選ぶか、指定を外してください。</translation></message>
<message><source>The area does not fit in {crs}. Choose another CRS for the rasters.</source>
  <translation>対象範囲が {crs} に収まりません。ラスタのCRSを変えてください。</translation></message>
<message><source>The map's area is about {distance:,.0f} km from the input. Check the extent, the mask and their CRS.</source>
  <translation>分布図の範囲が入力から約 {distance:,.0f} km 離れています。範囲、マスク、それらのCRSを確認してください。</translation></message>
<message><source>The extent has no area. Give it as xmin, xmax, ymin, ymax, or leave it out.</source>
  <translation>範囲の面積が0です。xmin, xmax, ymin, ymax の順で指定するか、指定を外してください。</translation></message>
<message><source>QGIS's world map has no land where the stations are, so the whole area is mapped.</source>
  <translation>QGISの世界地図では観測点の位置に陸地がないため、全域を地図にします。</translation></message>
<message><source>Only cells inside these polygons are computed.</source>
  <translation>このポリゴン内のセルだけを計算します。</translation></message>
<message><source>By default the mask, or else the area of the input.</source>
  <translation>既定ではマスクの範囲、なければ入力の範囲です。</translation></message>
<message><source>By default a round size that gives about 250,000 cells.</source>
  <translation>既定では約25万セルになる切りのよい値です。</translation></message>
<message><source>By default the input's CRS if it is projected, or else the UTM zone of the area.</source>
  <translation>既定では、入力のCRSが投影座標系ならそれを、そうでなければUTMを使います。</translation></message>
<message><source>Mercalli intensity is converted from PGV or PGA, or read from a field such as "mmi".</source>
  <translation>メルカリ震度は、PGV または PGA から換算するか、「mmi」などのフィールドから読み込みます。</translation></message>
<message><source>As the data</source>
  <translation>データのとおり</translation></message>
<message><source>JMA</source>
  <translation>気象庁</translation></message>
<message><source>Modified Mercalli</source>
  <translation>改正メルカリ</translation></message>
<message><source>By place: Mercalli outside Japan</source>
  <translation>場所で選ぶ（日本以外はメルカリ）</translation></message>
<message><source>Intensity scale</source>
  <translation>震度階級の種類</translation></message>
<message><source>"{field}" is empty or not a number.</source>
  <translation>「{field}」が空欄か、数値ではありません。</translation></message>
<message><source>"{field}" holds a code for no data, such as -999.</source>
  <translation>「{field}」に -999 などの欠測コードが入っています。</translation></message>
<message><source>"{field}" is multiplied by {factor:g}, to gal or cm/s.</source>
  <translation>「{field}」を{factor:g}倍して、galまたはcm/sに換算します。</translation></message>
<message><source>{name} (median)</source>
  <translation>{name}（中央値）</translation></message>
<message><source>"{field}" is outside the JMA intensity scale.</source>
  <translation>「{field}」が計測震度の範囲外です。</translation></message>
<message><source>"{field}" is zero or negative, so it has no logarithm.</source>
  <translation>「{field}」が0以下のため、対数をとれません。</translation></message>
<message><source>{count} logs stop above bedrock, so their "{field}" is a bound or a guess, and it is used here as if it were exact ({names}). Filter out the flag "no_bedrock", or use "Ground map from boring logs".</source>
  <translation>{count}本の柱状図は基盤に達しておらず、その「{field}」は上下限か推測値ですが、ここでは正確な値として使われます（{names}）。フラグ「no_bedrock」の行を除くか、「ボーリング柱状図から揺れやすさマップを作成」を使ってください。</translation></message>
<message><source>"{field}" holds intensity classes as text ({examples}). Each was read as the middle of its class, which is less precise than instrumental intensity.</source>
  <translation>「{field}」には震度階級が文字で入っています（{examples}）。各階級の中央の値として読みましたが、計測震度より精度は劣ります。</translation></message>
<message><source>"{field}" goes beyond the JMA intensity scale, so it is treated as an ordinary number.</source>
  <translation>「{field}」は計測震度の範囲を超えるため、通常の数値として扱います。</translation></message>
<message><source>No row of "{layer}" can be used. {reason}</source>
  <translation>「{layer}」に使える行がありません。{reason}</translation></message>
<message><source>Classes are of intensity, and cannot be mixed with PGA, PGV or SI. Leave out the class field.</source>
  <translation>震度階級は最大加速度・最大速度・SI値と混ぜられません。震度階級のフィールドを外してください。</translation></message>
<message><source>Give up to {count} periods from {low:g} to {high:g} s, such as 0.2, 1, 3.</source>
  <translation>周期は 0.2, 1, 3 のように、{low:g}～{high:g} 秒で {count} 個まで指定してください。</translation></message>
<message><source>{count} rows of the population have no number or no place, and are not counted.</source>
  <translation>人口データの{count}行は人数または位置がないため、数えていません。</translation></message>
<message><source>The population raster is read as people per cell.</source>
  <translation>人口ラスタの値はセルごとの人数として読みます。</translation></message>
<message><source>"{layer}" has no field that is plainly its population. Name one in "{parameter}". Its fields are: {fields}.</source>
  <translation>「{layer}」のどのフィールドが人口か分かりません。「{parameter}」で指定してください。フィールド：{fields}。</translation></message>
<message><source>No row of the population has a number and a place. Check its field and its mesh codes.</source>
  <translation>人口データに人数と位置のある行がありません。フィールドとメッシュコードを確認してください。</translation></message>
<message><source>"strongest" for the strongest earthquake of the last 24 hours, unless you give a file or a layer. "latest" for the newest, or an event id such as 20260728162718. Only this uses the network.</source>
  <translation>「strongest」は過去24時間で最大震度が最も大きい地震です（ファイルやレイヤを指定すると、そちらを使います）。「latest」は最新の地震で、20260728162718 のような地震IDも指定できます。ネットワークを使うのはこの項目だけです。</translation></message>
<message><source>stations.json or code_p.dat. It places the stations of XML and P2P reports and of the bulletin, and tells which stations felt nothing.</source>
  <translation>stations.json または code_p.dat です。XML・P2Pの電文や震度データの観測点の位置と、揺れを観測しなかった観測点が分かります。</translation></message>
<message><source>Download from JMA</source>
  <translation>気象庁からダウンロード</translation></message>
<message><source>JMA's station list</source>
  <translation>気象庁の震度観測点一覧</translation></message>
<message><source>Surface</source>
  <translation>地表</translation></message>
<message><source>Borehole</source>
  <translation>地中</translation></message>
<message><source>Both</source>
  <translation>両方</translation></message>
<message><source>From the header, else gal</source>
  <translation>ヘッダに従う（なければgal）</translation></message>
<message><source>Records from other sensors were left out: {count}. "Sensors" chooses them.</source>
  <translation>他のセンサーの記録を除きました: {count} 件。「センサー」で選べます。</translation></message>
<message><source>Station positions</source>
  <translation>観測点の位置</translation></message>
<message><source>Station code field</source>
  <translation>観測点コードのフィールド</translation></message>
<message><source>Sensors</source>
  <translation>センサー</translation></message>
<message><source>Sampling rate of plain columns (Hz)</source>
  <translation>列形式のサンプリング周波数 (Hz)</translation></message>
<message><source>Unit of plain columns</source>
  <translation>列形式の単位</translation></message>
<message><source>Records placed by the station table: {count}.</source>
  <translation>観測点の表で位置を決めた記録: {count} 件。</translation></message>
<message><source>The station table moved these stations by more than 2 km: {names}.</source>
  <translation>観測点の表により、次の観測点が2 km以上移動しました: {names}。</translation></message>
<message><source>Choose the field of "{layer}" that holds the station code.</source>
  <translation>「{layer}」の観測点コードのフィールドを選んでください。</translation></message>
<message><source>Folder of records</source>
  <translation>強震記録のフォルダ</translation></message>
<message><source>Record files or archives</source>
  <translation>強震記録のファイルまたは圧縮ファイル</translation></message>
<message><source>Supplies or corrects positions. Rows are matched to records by station code or name.</source>
  <translation>位置を補うか修正します。観測点コードか観測点名で記録と対応付けます。</translation></message>
<message><source>By default a field named like "station" or "code".</source>
  <translation>空欄なら「station」「観測点コード」などのフィールドを使います。</translation></message>
<message><source>Needed only for files without a time column.</source>
  <translation>時刻の列がないファイルにだけ必要です。</translation></message>
<message><source>The station table gives {station} two positions. The first is used.</source>
  <translation>観測点の表に {station} の位置が2つあります。最初のものを使います。</translation></message>
<message><source>The area has no polygons. Choose another layer, or leave it out.</source>
  <translation>対象区域にポリゴンがありません。別のレイヤを選ぶか、指定を外してください。</translation></message>
<message><source>The area is far from the points. Check their CRS.</source>
  <translation>対象区域が地点から遠く離れています。CRSを確認してください。</translation></message>
<message><source>The polygons are too small and far apart for a grid. Use one outline around them.</source>
  <translation>ポリゴンが小さく互いに離れすぎていて、格子を置けません。全体を囲む1つのポリゴンを使ってください。</translation></message>
<message><source>No grid point falls inside the area. Use smaller cells or more nodes.</source>
  <translation>区域内に格子点がありません。セルを小さくするか、格子点を増やしてください。</translation></message>
<message><source>A weight is negative. Set the NoData value of the weight raster.</source>
  <translation>重みに負の値があります。重みラスタのNoData値を設定してください。</translation></message>
<message><source>The weight raster has nothing above zero in the area. Check that they overlap.</source>
  <translation>区域内に重みラスタの正の値がありません。重なっているか確認してください。</translation></message>
<message><source>The weight raster has no value in {share:.0%} of the area, which counts as zero.</source>
  <translation>面積の {share:.0%} で重みラスタに値がなく、0として扱います。</translation></message>
<message><source>From "Site response from boring logs". It is used near the borings, and AVS30 elsewhere.</source>
  <translation>「ボーリング柱状図から地盤応答を計算」の出力です。ボーリングの近くではこれを、他ではAVS30を使います。</translation></message>
<message><source>Distance up to which borings are used (km)</source>
  <translation>ボーリングを使う距離の上限 (km)</translation></message>
<message><source>For Morikawa &amp; Fujiwara. Where it has no value, 300 m is assumed.</source>
  <translation>森川・藤原の式で使います。値のない場所は300 mとします。</translation></message>
<message><source>A boring needs a position, a base Vs, and one positive amplification for each level and period.</source>
  <translation>ボーリングには、位置、基盤のVs、レベル・周期ごとに正の増幅率が1つ必要です。</translation></message>
<message><source>Spectral amplification table</source>
  <translation>スペクトル増幅率の表</translation></message>
<message><source>AVS30 where no raster gives it (m/s)</source>
  <translation>ラスタに値がない場所のAVS30 (m/s)</translation></message>
<message><source>Depth to Vs 1400 m/s (m)</source>
  <translation>Vs 1400 m/s 層までの深さ (m)</translation></message>
<message><source>400 is engineering bedrock.</source>
  <translation>400は工学的基盤に相当します。</translation></message>
<message><source>Land without ground in the base data is given their average, {vs30:.0f} m/s.</source>
  <translation>基盤データに地盤がない陸地には、平均の{vs30:.0f} m/sを使います。</translation></message>
<message><source>Where the raster ends, average ground of {vs30:.0f} m/s is used.</source>
  <translation>ラスタの範囲外は、平均的な地盤（{vs30:.0f} m/s）とします。</translation></message>
<message><source>No magnitude was given, so {magnitude} is assumed from the fault's length.</source>
  <translation>マグニチュードの指定がないため、断層の長さから {magnitude} と仮定します。</translation></message>
<message><source>Give an epicentre, a fault or a rupture file.</source>
  <translation>震央、断層、断層ファイルのいずれかを指定してください。</translation></message>
<message><source>An earthquake this large is not a point, so shaking near it is understated. Give a fault.</source>
  <translation>この規模の地震は点震源とみなせず、近くの揺れは過小になります。断層を指定してください。</translation></message>
<message><source>No ground was given, so all of it has an AVS30 of {vs30:g} m/s. Soft ground shakes more.</source>
  <translation>地盤の指定がないため、全域でAVS30を {vs30:g} m/s とします。軟らかい地盤はこれより強く揺れます。</translation></message>
<message><source>The intensity model was fitted only up to {known:.1f}, and this earthquake reaches {strongest:.1f}.</source>
  <translation>震度のモデルは {known:.1f} までのデータで推定したものですが、この地震では {strongest:.1f} に達します。</translation></message>
<message><source>In {relation}, accelerations do not depend on AVS30.</source>
  <translation>{relation} では、加速度はAVS30に依存しません。</translation></message>
<message><source>Fields "period_s", "cm", "ch", "cd", "co" and optionally "sigma". Without it the relation gives PGA only.</source>
  <translation>フィールドは「period_s」「cm」「ch」「cd」「co」と、任意の「sigma」です。この表がないとPGAしか求められません。</translation></message>
<message><source>From "Fit intensity to spectra". By default a model fitted to Japanese records.</source>
  <translation>「応答スペクトルと震度の回帰」の出力です。既定では日本の記録から推定したモデルを使います。</translation></message>
<message><source>Directly, where the relation allows</source>
  <translation>距離減衰式から直接（可能な場合）</translation></message>
<message><source>Through the response spectrum</source>
  <translation>応答スペクトルを経由</translation></message>
<message><source>Intensity from spectra: {origin}.</source>
  <translation>スペクトルから震度を求めるモデル: {origin}。</translation></message>
<message><source>Route to intensity</source>
  <translation>震度の求め方</translation></message>
<message><source>Model of intensity from spectra</source>
  <translation>スペクトルから震度を求めるモデル</translation></message>
<message><source>Spectral coefficients for Annaka &amp; Nozawa</source>
  <translation>安中・野沢の式のスペクトル係数</translation></message>
<message><source>The intensity model's coefficients alternate in sign, which can bias it on a relation's smooth spectra. Fit it with 10 groups or fewer.</source>
  <translation>震度モデルの係数の符号が交互に変わっており、距離減衰式の滑らかなスペクトルでは偏ることがあります。10グループ以下で推定してください。</translation></message>
<message><source>The coefficient table needs two or more periods, each once and with all its numbers.</source>
  <translation>係数の表には2つ以上の周期が必要で、各周期は1回だけ、すべての係数をそろえて書きます。</translation></message>
<message><source>"cd" is positive, so its term is subtracted.</source>
  <translation>「cd」が正なので、その項は引き算とします。</translation></message>
<message><source>The coefficient table is for Annaka &amp; Nozawa. Choose that relation, or leave it out.</source>
  <translation>係数の表は安中・野沢の式用です。その式を選ぶか、指定を外してください。</translation></message>
<message><source>How soft the ground is: your ground map, or any AVS30 raster. Where it ends, J-SHIS's or average ground is used.</source>
  <translation>地盤の軟らかさ。作成した地盤図、または任意のAVS30ラスタです。範囲外ではJ-SHISの地盤データか平均的な地盤を使います。</translation></message>
<message><source>Surface over bedrock amplitude. Values are divided by it; intensity is lowered by 2 log10 of it.</source>
  <translation>基盤に対する地表の振幅比です。値をこれで割ります。震度はその 2 log10 だけ下げます。</translation></message>
<message><source>The ground that has an amplification of 1: 400 for J-SHIS's ARV, and 600 for this plugin's arv.</source>
  <translation>増幅率が1となる地盤のS波速度です。J-SHISのARVは400、このプラグインのarvは600です。</translation></message>
<message><source>A CSV or zip with CODE and AVS or ARV columns, as J-SHIS distributes it.</source>
  <translation>J-SHISが配布する形式の、CODE列とAVS列またはARV列をもつCSVかzipです。</translation></message>
<message><source>Site table by mesh code</source>
  <translation>メッシュコード別の地盤の表</translation></message>
<message><source>AVS30 raster (m/s)</source>
  <translation>AVS30ラスタ (m/s)</translation></message>
<message><source>Amplification field</source>
  <translation>増幅率のフィールド</translation></message>
<message><source>Reference Vs of the amplification field (m/s)</source>
  <translation>増幅率フィールドの基準Vs (m/s)</translation></message>
<message><source>Reference Vs of the amplification raster or table (m/s)</source>
  <translation>増幅率ラスタ・表の基準Vs (m/s)</translation></message>
<message><source>Describe the ground in one way: give either AVS30 or an amplification, in one map and one field.</source>
  <translation>地盤は一つの方法で指定してください。AVS30か増幅率のどちらかを、地図一つとフィールド一つまでで指定します。</translation></message>
<message><source>Amplification raster</source>
  <translation>増幅率ラスタ</translation></message>
<message><source>AVS30 field (m/s)</source>
  <translation>AVS30のフィールド (m/s)</translation></message>
<message><source>The values of "{name}" look wrong: they are too small or too large to be factors, which are 0.05 to 30. Give surface over bedrock amplitude, not Vs.</source>
  <translation>「{name}」の値は増幅率（0.05～30）ではないようです。Vsではなく、基盤に対する地表の振幅比を指定してください。</translation></message>
<message><source>"{field}" is taken as relative to Vs {vs:g} m/s.</source>
  <translation>「{field}」は Vs {vs:g} m/s の地盤に対する増幅率とみなします。</translation></message>
<message><source>Mesh codes that end in N were read on the Tokyo datum, which moves their cells by about 450 m.</source>
  <translation>末尾がNのメッシュコードは日本測地系として読みました。メッシュの位置は約450 m移動します。</translation></message>
<message><source>{count} rows of the mesh table have no valid mesh code, and were skipped.</source>
  <translation>メッシュの表の {count} 行はメッシュコードが正しくないため除外しました。</translation></message>
<message><source>The values of "{name}" look wrong: they are not AVS30, which is 40 to 4,000 m/s.</source>
  <translation>「{name}」の値はAVS30（40～4,000 m/s）ではないようです。</translation></message>
<message><source>"{layer}" has no CRS, and is taken as longitude and latitude.</source>
  <translation>「{layer}」には CRS がないため、経度・緯度とみなします。</translation></message>
<message><source>The amplification from "{field}" is {ratio:.2f} times that from "{map}" at the same places, which biases the map. Check the reference Vs of each: J-SHIS's ARV is over 400 m/s, and this plugin's arv over 600.</source>
  <translation>同じ地点で「{field}」の増幅率が「{map}」の{ratio:.2f}倍になっており、地図が偏ります。それぞれの基準Vsを確認してください。J-SHISのARVは400 m/s、このプラグインのarvは600 m/sが基準です。</translation></message>
<message><source>Where your own map ends, the ground is taken from the base data.</source>
  <translation>指定された地盤図の範囲外では、基盤データの地盤を使います。</translation></message>
<message><source>The ground is taken from the base data, where they have it.</source>
  <translation>基盤データに地盤がある範囲では、それを使います。</translation></message>
<message><source>In Japan JMA's, unless "Magnitude type" says otherwise. Elsewhere Mw.</source>
  <translation>日本では、「マグニチュードの種類」で指定しない限り気象庁マグニチュードです。国外では Mw です。</translation></message>
<message><source>Lines along the top edge. Optional fields: dip, dip_dir, top_km, width_km or bottom_km, and mj or mw.</source>
  <translation>断層上端に沿ったラインです。任意のフィールド: dip、dip_dir、top_km、width_km または bottom_km、mj または mw。</translation></message>
<message><source>Gives the fault, the hypocentre and Mw. Other parameters override it.</source>
  <translation>断層、震源、Mwを与えます。他のパラメータを指定すると、そちらを優先します。</translation></message>
<message><source>Either nodal plane, such as 226/84/-142, from F-net or Global CMT. The stations then choose between the two.</source>
  <translation>F-netやGlobal CMTの節面のどちらかを 226/84/-142 のように入力します。どちらが断層面かは観測値から選びます。</translation></message>
<message><source>Imported observations bring their hypocentre and magnitude. What you type overrides them.</source>
  <translation>インポートした観測値の震源とマグニチュードを使います。入力した値があれば、そちらを優先します。</translation></message>
<message><source>In Japan, corrects Morikawa &amp; Fujiwara's relation for the anomalous intensity of deep earthquakes.</source>
  <translation>日本の深い地震について、森川・藤原の式に異常震域の補正を加えます。</translation></message>
<message><source>Focal mechanism (strike/dip/rake)</source>
  <translation>発震機構解（走向/傾斜/すべり角）</translation></message>
<message><source>Take the earthquake from the layer</source>
  <translation>震源をレイヤから取得する</translation></message>
<message><source>The layer gives the earthquake: {name}.</source>
  <translation>レイヤにある地震の情報を使います: {name}。</translation></message>
<message><source>Crustal</source>
  <translation>地殻内</translation></message>
<message><source>Plate interface</source>
  <translation>プレート境界</translation></message>
<message><source>Intraslab</source>
  <translation>スラブ内</translation></message>
<message><source>Type of earthquake</source>
  <translation>地震のタイプ</translation></message>
<message><source>Not given</source>
  <translation>指定なし</translation></message>
<message><source>Pacific</source>
  <translation>太平洋プレート</translation></message>
<message><source>Philippine Sea</source>
  <translation>フィリピン海プレート</translation></message>
<message><source>Epicentre</source>
  <translation>震央</translation></message>
<message><source>Depth of the hypocentre (km)</source>
  <translation>震源の深さ (km)</translation></message>
<message><source>Magnitude</source>
  <translation>マグニチュード</translation></message>
<message><source>Magnitude type</source>
  <translation>マグニチュードの種類</translation></message>
<message><source>Fault</source>
  <translation>断層</translation></message>
<message><source>ShakeMap rupture file</source>
  <translation>ShakeMap の断層ファイル</translation></message>
<message><source>From the depth</source>
  <translation>深さから判断</translation></message>
<message><source>Subducting plate</source>
  <translation>沈み込むプレート</translation></message>
<message><source>No depth was given, so {depth:g} km is assumed.</source>
  <translation>深さの指定がないため、{depth:g} km と仮定します。</translation></message>
<message><source>{given} was converted to {scale} {value:.2f}. Give {scale} itself if it is known.</source>
  <translation>{given} を {scale} {value:.2f} に換算しました。{scale} がわかっていれば直接指定してください。</translation></message>
<message><source>The type of earthquake was guessed as "{kind}". Set it if it is known.</source>
  <translation>地震のタイプを「{kind}」と推測しました。わかっていれば設定してください。</translation></message>
<message><source>Longitude, latitude, such as 135.62,34.84. Or pick it on the map.</source>
  <translation>経度,緯度の順です（例: 135.62,34.84）。地図上でも選べます。</translation></message>
<message><source>As JMA gives it. Shallow inland earthquakes are about 10 km deep.</source>
  <translation>気象庁の発表した値です。内陸の浅い地震は10 kmほどです。</translation></message>
<message><source>Mj (JMA)</source>
  <translation>Mj（気象庁マグニチュード）</translation></message>
<message><source>Mw (moment)</source>
  <translation>Mw（モーメントマグニチュード）</translation></message>
<message><source>The epicentre is {distance:.0f} km from the fault. Check both.</source>
  <translation>震央が断層から {distance:.0f} km 離れています。両方を確認してください。</translation></message>
<message><source>"{layer}" has no lines. Draw the top edge of the fault as a line.</source>
  <translation>「{layer}」にラインがありません。断層の上端をラインで描いてください。</translation></message>
<message><source>This fault comes from an inversion that could not resolve its strike, so its place is a guess.</source>
  <translation>この断層は走向を決められなかった逆解析の結果なので、位置は不確かです。</translation></message>
<message><source>The source lies at an impossible place. Give positions in degrees and depths in km.</source>
  <translation>震源の位置がありえない値です。位置は度、深さはkmで指定してください。</translation></message>
<message><source>Give a dip of up to 90°, and its side in a field "dip_dir".</source>
  <translation>傾斜角は90°以下とし、傾斜の向きは「dip_dir」フィールドで指定してください。</translation></message>
<message><source>The fault has no "width_km", so {width:.1f} km is assumed from its length.</source>
  <translation>断層に「width_km」がないため、長さから幅を {width:.1f} km と仮定します。</translation></message>
<message><source>The fault has no "dip", so it is taken as vertical.</source>
  <translation>断層に「dip」がないため、鉛直とします。</translation></message>
<message><source>The lines of "{layer}" differ in magnitude. Select one fault, or give the magnitude.</source>
  <translation>「{layer}」のラインごとにマグニチュードが異なります。断層を1つ選択するか、マグニチュードを指定してください。</translation></message>
<message><source>The magnitude, {magnitude}, is taken from the fault layer.</source>
  <translation>マグニチュード {magnitude} は断層のレイヤから取りました。</translation></message>
<message><source>The fault has no "dip_dir", so it dips to the right of the direction in which it was drawn.</source>
  <translation>断層に「dip_dir」がないため、ラインを描いた向きの右側に傾斜するとします。</translation></message>
<message><source>"{field}" holds "{value}", where a number is needed.</source>
  <translation>「{field}」には数値が必要ですが、「{value}」が入っています。</translation></message>
<message><source>How shaking falls with distance. By place: Morikawa &amp; Fujiwara in Japan; elsewhere Boore for crustal earthquakes, and Parker for those of subduction zones.</source>
  <translation>距離による揺れの減り方です。場所で選ぶと、日本では Morikawa &amp; Fujiwara、国外では地殻内地震に Boore、沈み込み帯の地震に Parker の式を使います。</translation></message>
<message><source>By place and type of earthquake</source>
  <translation>場所と地震のタイプで選ぶ</translation></message>
<message><source>Attenuation relation</source>
  <translation>距離減衰式</translation></message>
<message><source>Attenuation relation: {name}.</source>
  <translation>距離減衰式: {name}。</translation></message>
<message><source>Outside Japan the magnitude is taken as {magnitude}.</source>
  <translation>日本国外のため、マグニチュードを {magnitude} とみなします。</translation></message>
<message><source>{relation} is not meant for this type of earthquake, which is taken as "{kind}".</source>
  <translation>{relation} は、この地震のタイプ（「{kind}」と判断）を対象とした式ではありません。</translation></message>
<message><source>{relation} was fitted in Japan, and can be far off here. Choose "{parameter}" by place.</source>
  <translation>{relation} は日本のデータによる式で、この地域では大きく外れることがあります。「{parameter}」は場所で選んでください。</translation></message>
<message><source>From "Station terms from past earthquakes".</source>
  <translation>「過去の地震から観測点補正値を推定」の出力です。</translation></message>
<message><source>Station terms</source>
  <translation>観測点補正値</translation></message>
<message><source>The station terms are of {learnt}, and were converted to {measure} as amplitude ratios.</source>
  <translation>観測点補正値は{learnt}のものなので、振幅比として{measure}に換算しました。</translation></message>
<message><source>The station terms are of another measure. Learn them from the same kind of field.</source>
  <translation>観測点補正値が別の指標のものです。同じ種類のフィールドから推定してください。</translation></message>
<message><source>The history of {count} stations is cut short, so their plain terms are used. Save terms as a GeoPackage.</source>
  <translation>{count} 点の観測点は履歴が途中で切れているため、一定の補正値を使います。補正値はGeoPackageで保存してください。</translation></message>
<message><source>These stations are far from where their terms were learnt, so those are not used: {names}.</source>
  <translation>次の観測点は補正値を求めた位置から離れているため、補正値を使いません: {names}。</translation></message>
<message><source>Where the layer holds several, the one to use, as in its field "event".</source>
  <translation>レイヤに複数の地震があるとき、使う地震（フィールド「event」の値）です。</translation></message>
<message><source>Intensity, PGA, PGV or SI. For stations from records, "i_raw" is the most precise intensity.</source>
  <translation>震度、PGA、PGV、SI値のいずれかです。記録から求めた観測点では、「i_raw」が丸める前の計測震度です。</translation></message>
<message><source>A related variable at its own places, such as the predominant frequency at borings.</source>
  <translation>ボーリング地点の卓越振動数など、別の地点で得られた関連量です。</translation></message>
<message><source>Such as "f0_hz" or "avs30".</source>
  <translation>「f0_hz」や「avs30」などです。</translation></message>
<message><source>From the field's name</source>
  <translation>フィールド名から判断</translation></message>
<message><source>What the field measures</source>
  <translation>フィールドの指標</translation></message>
<message><source>Logarithm for PGA, PGV and SI</source>
  <translation>PGA・PGV・SI値は対数</translation></message>
<message><source>None</source>
  <translation>なし</translation></message>
<message><source>Logarithm</source>
  <translation>対数</translation></message>
<message><source>The stations are outside Japan, and "{field}" is taken as JMA intensity. If it is Mercalli intensity, name it "mmi".</source>
  <translation>観測点は日本国外にありますが、「{field}」を気象庁の震度とみなします。メルカリ震度の場合は、フィールド名を「mmi」にしてください。</translation></message>
<message><source>"{field}" is empty, so the classes in "{classes}" are used.</source>
  <translation>「{field}」が空なので、「{classes}」の震度階級を使います。</translation></message>
<message><source>Earthquake</source>
  <translation>地震</translation></message>
<message><source>Value field</source>
  <translation>値のフィールド</translation></message>
<message><source>Stations</source>
  <translation>観測点</translation></message>
<message><source>Sets the colours and the default transform.</source>
  <translation>配色と既定の変換を決めます。</translation></message>
<message><source>Transform</source>
  <translation>変換</translation></message>
<message><source>With logarithms, the estimate is the median.</source>
  <translation>対数にすると、推定値は中央値になります。</translation></message>
<message><source>The variogram was fitted with another transform. Fit it again, or leave the transform automatic.</source>
  <translation>このバリオグラムは別の変換で推定されています。推定し直すか、変換を自動のままにしてください。</translation></message>
<message><source>"{field}" looks like a row number, not a measured value. Check the field.</source>
  <translation>「{field}」は計測値ではなく行番号のようです。フィールドを確認してください。</translation></message>
<message><source>"{field}" holds Mercalli intensity, so it is mapped as an ordinary number.</source>
  <translation>「{field}」はメルカリ震度のため、通常の数値として図化します。</translation></message>
<message><source>The rows are of {count} earthquakes, and are mixed here. Select one by "{field}".</source>
  <translation>{count} 個の地震の行が混ざっています。「{field}」で1つ選んでください。</translation></message>
<message><source>There is no earthquake "{event}". There are: {names}.</source>
  <translation>地震「{event}」はありません。あるのは {names} です。</translation></message>
<message><source>Points, or a table with longitude and latitude.</source>
  <translation>ポイント、または経度と緯度のある表です。</translation></message>
<message><source>Secondary points</source>
  <translation>補助データの地点</translation></message>
<message><source>Secondary field</source>
  <translation>補助変数のフィールド</translation></message>
<message><source>Transform of the secondary</source>
  <translation>補助変数の変換</translation></message>
<message><source>With both a sill and a range, the model is used as typed and nothing is fitted.</source>
  <translation>シルとレンジの両方を指定すると、推定は行わず、入力したモデルを使います。</translation></message>
<message><source>Variogram file</source>
  <translation>バリオグラムファイル</translation></message>
<message><source>Best by AIC</source>
  <translation>AICで選ぶ</translation></message>
<message><source>Nested short and long range</source>
  <translation>複合型（短距離と長距離）</translation></message>
<message><source>Variogram model</source>
  <translation>バリオグラムのモデル</translation></message>
<message><source>Shared correlation function</source>
  <translation>共通の相関関数</translation></message>
<message><source>Linear model of coregionalisation</source>
  <translation>線形共地域化モデル</translation></message>
<message><source>Without one, a variogram is fitted to the data.</source>
  <translation>指定しなければ、データからバリオグラムを推定します。</translation></message>
<message><source>The shape of the curve. The default tries them all.</source>
  <translation>曲線の形です。既定ではすべて試します。</translation></message>
<message><source>Smoothness of the Matérn model</source>
  <translation>マターン型の滑らかさ</translation></message>
<message><source>Direction of the longest range (degrees from north)</source>
  <translation>レンジが最長の方向（北からの角度）</translation></message>
<message><source>Shortest range over longest range</source>
  <translation>最短レンジと最長レンジの比</translation></message>
<message><source>Fit the anisotropy</source>
  <translation>異方性を推定する</translation></message>
<message><source>Sill, without the nugget</source>
  <translation>シル（ナゲットを除く）</translation></message>
<message><source>Range (km)</source>
  <translation>レンジ (km)</translation></message>
<message><source>Nugget</source>
  <translation>ナゲット</translation></message>
<message><source>Correlation with the secondary</source>
  <translation>補助変数との相関係数</translation></message>
<message><source>Joint model</source>
  <translation>2変数モデル</translation></message>
<message><source>Sill of the secondary</source>
  <translation>補助変数のシル</translation></message>
<message><source>Nugget of the secondary</source>
  <translation>補助変数のナゲット</translation></message>
<message><source>An anisotropy direction needs a ratio of ranges too.</source>
  <translation>異方性の方向を指定するときは、レンジの比も必要です。</translation></message>
<message><source>A typed variogram needs one model, a sill and a range. Give them all, or none to have it fitted.</source>
  <translation>バリオグラムを直接入力するには、1つのモデル、シル、レンジが必要です。すべて指定するか、推定させる場合はどれも指定しないでください。</translation></message>
<message><source>A typed cokriging model also needs the secondary's sill and the correlation.</source>
  <translation>コクリギングのモデルを直接入力するには、補助変数のシルと相関係数も必要です。</translation></message>
<message><source>Restricted maximum likelihood (REML)</source>
  <translation>制限付き最尤法 (REML)</translation></message>
<message><source>Maximum likelihood</source>
  <translation>最尤法</translation></message>
<message><source>Weighted least squares</source>
  <translation>重み付き最小二乗法</translation></message>
<message><source>Without a sill and a range, 0 fits a model without a nugget.</source>
  <translation>シルとレンジを指定せずに0とすると、ナゲットなしのモデルを推定します。</translation></message>
<message><source>Fitted when empty. It may be negative.</source>
  <translation>空欄なら推定します。負の値も指定できます。</translation></message>
<message><source>Give either a variogram file or a typed sill, range and nugget, not both.</source>
  <translation>バリオグラムファイルと、シル・レンジ・ナゲットの直接入力は、どちらか一方にしてください。</translation></message>
<message><source>Brings the map back to the surface, and serves stations that have no factor of their own.</source>
  <translation>分布図を地表の値に戻します。増幅率のない観測点にも使います。</translation></message>
<message><source>The amplification is missing, or not from 0.05 to 30.</source>
  <translation>増幅率がないか、0.05～30の範囲外です。</translation></message>
<message><source>The amplification field is empty everywhere, so the raster is used instead.</source>
  <translation>増幅率のフィールドがすべて空のため、代わりにラスタを使います。</translation></message>
<message><source>No station has an amplification, so the result is made without it.</source>
  <translation>増幅率のある観測点がないため、増幅率を使わずに計算します。</translation></message>
<message><source>Without an amplification raster the estimates are at bedrock, and lower than at the surface.</source>
  <translation>増幅率ラスタがないため、推定値は基盤での値で、地表より小さくなります。</translation></message>
<message><source>Otherwise the nugget is smoothed away at the stations, as everywhere else.</source>
  <translation>無効にすると、観測点でも他の場所と同じようにナゲットを平滑化します。</translation></message>
<message><source>Of {count} stations, "{field}" is highest at {station}, with {value:.3g}.</source>
  <translation>{count} 観測点のうち、「{field}」が最も大きいのは {station} の {value:.3g} です。</translation></message>
<message><source>Variogram: {description}.</source>
  <translation>バリオグラム: {description}。</translation></message>
<message><source>{name} at bedrock</source>
  <translation>基盤での{name}</translation></message>
<message><source>Number of stations used</source>
  <translation>使用した観測点数</translation></message>
<message><source>Longest range (km)</source>
  <translation>最大のレンジ (km)</translation></message>
<message><source>Pass exactly through the stations</source>
  <translation>観測点では観測値に一致させる</translation></message>
<message><source>Variogram used</source>
  <translation>使用したバリオグラム</translation></message>
<message><source>The fitted correlation with the secondary is at its limit of ±1. Unless the two are nearly the same quantity, the stations cannot fix it, and the map may follow the secondary too closely. Enter the correlation, or compare with kriging.</source>
  <translation>補助変数との相関の推定値が限界の±1に達しています。両者がほぼ同じ量でない限り、観測点からは相関を決められておらず、地図が補助変数に引きずられている恐れがあります。相関を入力するか、クリギングと比較してください。</translation></message>
<message><source>The values were interpolated in logarithms, so the estimate is the median.</source>
  <translation>対数で補間したため、推定値は中央値です。</translation></message>
<message><source>The map runs from {low:.3g} to {high:.3g}.</source>
  <translation>図の値は {low:.3g} から {high:.3g} です。</translation></message>
<message><source>0 uses all. Empty uses all of up to 5,000 points, and a seamless local neighbourhood beyond.</source>
  <translation>0ならすべて使います。空欄なら5,000点まではすべて、それを超えると継ぎ目のない近傍を使います。</translation></message>
<message><source>From the variogram file, else constant</source>
  <translation>バリオグラムファイルに従う（なければ定数）</translation></message>
<message><source>Constant</source>
  <translation>定数</translation></message>
<message><source>Linear</source>
  <translation>1次式</translation></message>
<message><source>Quadratic</source>
  <translation>2次式</translation></message>
<message><source>Number of nearest stations</source>
  <translation>使用する近傍観測点の数</translation></message>
<message><source>Trend</source>
  <translation>トレンド</translation></message>
<message><source>External drift rasters</source>
  <translation>外部ドリフトのラスタ</translation></message>
<message><source>Known mean (simple kriging)</source>
  <translation>既知の平均値（単純クリギング）</translation></message>
<message><source>Measurement error field</source>
  <translation>観測誤差のフィールド</translation></message>
<message><source>A drift raster has no value at the station.</source>
  <translation>観測点の位置にドリフトラスタの値がありません。</translation></message>
<message><source>Constant is ordinary kriging; the others are universal kriging.</source>
  <translation>定数は通常クリギング、それ以外は普遍クリギングです。</translation></message>
<message><source>The trend is linear in each raster's value.</source>
  <translation>トレンドは各ラスタの値の1次式とします。</translation></message>
<message><source>In the field's unit. With logarithms, the median.</source>
  <translation>フィールドの単位で指定します。対数で補間する場合は中央値です。</translation></message>
<message><source>Each value's standard deviation, in the field's unit. Empty counts as none.</source>
  <translation>各値の標準偏差をフィールドの単位で与えます。空欄は誤差なしとします。</translation></message>
<message><source>The variogram was fitted with an external drift that is not given here, so it may be too small.</source>
  <translation>このバリオグラムは、ここで指定されていない外部ドリフトを使って推定されており、小さすぎる可能性があります。</translation></message>
<message><source>The trend is the attenuation relation in the variogram file.</source>
  <translation>トレンドにはバリオグラムファイルの距離減衰式を使います。</translation></message>
<message><source>The secondary points are far from the stations. Check their CRS.</source>
  <translation>補助データの地点が観測点から遠く離れています。CRSを確認してください。</translation></message>
<message><source>All values are the same, so the map is flat.</source>
  <translation>すべて同じ値なので、分布図は一様になります。</translation></message>
<message><source>Simple kriging</source>
  <translation>単純クリギング</translation></message>
<message><source>Ordinary kriging</source>
  <translation>通常クリギング</translation></message>
<message><source>Universal kriging</source>
  <translation>普遍クリギング</translation></message>
<message><source>Simple cokriging</source>
  <translation>単純コクリギング</translation></message>
<message><source>Ordinary cokriging</source>
  <translation>通常コクリギング</translation></message>
<message><source>Universal cokriging</source>
  <translation>普遍コクリギング</translation></message>
<message><source>The variogram file brings its own attenuation trend. Leave out the trend, the mean and the drift.</source>
  <translation>このバリオグラムファイルには距離減衰のトレンドが含まれています。トレンド、平均値、ドリフトの指定を外してください。</translation></message>
<message><source>With logarithms, the known mean must be above zero.</source>
  <translation>対数で補間する場合、既知の平均値は0より大きくしてください。</translation></message>
<message><source>A measurement error is negative. The field must hold standard deviations.</source>
  <translation>観測誤差に負の値があります。フィールドには標準偏差を入れてください。</translation></message>
<message><source>{count} stations have no measurement error, and are taken to have none.</source>
  <translation>{count} 点の観測点は観測誤差が空欄のため、誤差なしとします。</translation></message>
<message><source>The variogram's sill, {sill:.3g}, is far from the data's variance, {variance:.3g}, so the standard deviation may be wrong. Check the field, its unit and the transform.</source>
  <translation>バリオグラムのシル {sill:.3g} がデータの分散 {variance:.3g} と大きく異なり、標準偏差が誤っている可能性があります。フィールド、単位、変換を確認してください。</translation></message>
<message><source>Cokriging</source>
  <translation>コクリギング</translation></message>
<message><source>Interpolates station values with the help of a denser, related variable, such as the ground's predominant frequency.</source>
  <translation>地盤の卓越振動数など、より密に得られる関連量を補助にして観測値を補間します。</translation></message>
<message><source>The joint model is fitted by likelihood, read from a file, or typed in. With fewer than 20 stations, the range and the model are taken from the secondary variable, and the log says so.</source>
  <translation>2変数のモデルは、尤度で推定するか、ファイルから読むか、直接入力します。観測点が20点未満のときは、レンジとモデルを補助変数から借り、ログにその旨を示します。</translation></message>
<message><source>A few stations say little about the correlation. Enter it if past earthquakes have shown it.</source>
  <translation>少数の観測点では相関係数はよく決まりません。過去の地震からわかっていれば入力してください。</translation></message>
<message><source>Distance correlation</source>
  <translation>距離相関</translation></message>
<message><source>Finds the distance over which station values stay correlated, for each earthquake and for all together.</source>
  <translation>観測値の相関が保たれる距離を、地震ごとと全地震について求めます。</translation></message>
<message><source>Station pairs are put in bins by distance, and exp(-(d/α)²) is fitted to the bins' correlations. By default the fit allows for a nugget and for the limited size of the area; the published form does not.</source>
  <translation>観測点ペアを距離で区分し、各区間の相関に exp(-(d/α)²) をあてはめます。既定ではナゲットと領域の広さの影響を考慮します。原論文の式は考慮しません。</translation></message>
<message><source>With an amplification field, values are first reduced to bedrock. Kriging takes the variogram file.</source>
  <translation>増幅率のフィールドを指定すると、先に基盤の値に戻します。バリオグラムファイルはクリギングにそのまま使えます。</translation></message>
<message><source>Gaussian with a nugget</source>
  <translation>ガウス型（ナゲットあり）</translation></message>
<message><source>Gaussian, as published</source>
  <translation>ガウス型（原論文どおり）</translation></message>
<message><source>Exponential with a nugget</source>
  <translation>指数型（ナゲットあり）</translation></message>
<message><source>There would be more than {most:,} bins. Use wider bins.</source>
  <translation>区間の数が {most:,} を超えます。区間の幅を広げてください。</translation></message>
<message><source>A correlation needs at least five stations of one earthquake, with values that differ.</source>
  <translation>相関を求めるには、1つの地震につき値の異なる観測点が5点以上必要です。</translation></message>
<message><source>Earthquakes with fewer than five stations or a single value were skipped: {names}.</source>
  <translation>観測点が5点未満、または値がすべて同じ地震を除外しました: {names}。</translation></message>
<message><source>Earthquake field</source>
  <translation>地震のフィールド</translation></message>
<message><source>Bin width (km)</source>
  <translation>区間の幅 (km)</translation></message>
<message><source>Longest distance (km)</source>
  <translation>最大距離 (km)</translation></message>
<message><source>Leave out bins with this many pairs or fewer</source>
  <translation>ペア数がこれ以下の区間を除く</translation></message>
<message><source>Correlation distance by earthquake</source>
  <translation>地震別の相関距離</translation></message>
<message><source>Correlation by bin</source>
  <translation>区間別の相関</translation></message>
<message><source>Correlation distance (km)</source>
  <translation>相関距離 (km)</translation></message>
<message><source>Share of nugget</source>
  <translation>ナゲットの割合</translation></message>
<message><source>Number of earthquakes</source>
  <translation>地震数</translation></message>
<message><source>Fewer than three bins have more than {count} pairs. Use wider bins or a longer distance.</source>
  <translation>ペア数が {count} を超える区間が3つ未満です。区間の幅か最大距離を大きくしてください。</translation></message>
<message><source>The correlation distance lies beyond the last bin, so it is poorly known. Remove a trend, or use a longer distance.</source>
  <translation>相関距離が最後の区間より長く、精度よく決まりません。トレンドを除くか、最大距離を大きくしてください。</translation></message>
<message><source>All</source>
  <translation>全体</translation></message>
<message><source>The pairs of {most:,} stations, drawn at random, stand for all.</source>
  <translation>無作為に選んだ観測点 {most:,} 点のペアで全体を代表させます。</translation></message>
<message><source>By default a field named like "event".</source>
  <translation>空欄なら「event」「地震」などのフィールドを使います。</translation></message>
<message><source>The shape of the curve that is fitted.</source>
  <translation>あてはめる曲線の形です。</translation></message>
<message><source>The data show no spatial correlation, so the map says little more than their mean or trend.</source>
  <translation>データに空間相関が見られないため、分布図は平均値やトレンド以上の情報をほとんど持ちません。</translation></message>
<message><source>Fit variogram</source>
  <translation>バリオグラムの推定</translation></message>
<message><source>Finds how the likeness of station values falls with distance, and saves it as a file for kriging.</source>
  <translation>観測値の類似性が距離とともにどう下がるかを求め、クリギング用のファイルに保存します。</translation></message>
<message><source>Exponential, Gaussian, spherical, Matérn and nested models are fitted with and without a nugget, and ranked by AIC. No starting values are needed. A range is the a of the formula, as in gstat: the exponential model falls to 5 % at three times it.</source>
  <translation>指数型・ガウス型・球型・マターン型・複合型を、ナゲットあり・なしであてはめ、AICで順位付けします。初期値は不要です。レンジは gstat と同じく式中の a で、指数型ではその3倍の距離で相関が5 %になります。</translation></message>
<message><source>With a secondary layer, the joint model for cokriging is fitted.</source>
  <translation>補助変数のレイヤを指定すると、コクリギング用の2変数モデルを推定します。</translation></message>
<message><source>With a nugget</source>
  <translation>ナゲットあり</translation></message>
<message><source>Without a nugget</source>
  <translation>ナゲットなし</translation></message>
<message><source>Fitting method</source>
  <translation>推定法</translation></message>
<message><source>AIC</source>
  <translation>AIC</translation></message>
<message><source>Intensity distribution by area</source>
  <translation>区域別の震度分布</translation></message>
<message><source>Shows how intensity is distributed within each ward or city, where one station gives only one number.</source>
  <translation>観測点1点では1つの値しかわからない市町村について、区域内の震度の分布を示します。</translation></message>
<message><source>Each polygon gets its mean, quantiles and the share, from 0 to 1, of its area or population in each class. The report draws its histogram, a normal curve and its stations.</source>
  <translation>ポリゴンごとに平均、分位点、震度階級別の面積または人口の割合（0～1）を求めます。レポートにはヒストグラム、正規分布曲線、観測点を描きます。</translation></message>
<message><source>Give the standard-deviation raster too: a kriged map alone understates the highest and lowest classes.</source>
  <translation>標準偏差ラスタも指定してください。クリギングの推定値だけでは、最も高い階級と低い階級が過小になります。</translation></message>
<message><source>No polygon has a value. Check that the polygons and the rasters overlap.</source>
  <translation>値のあるポリゴンがありません。ポリゴンとラスタが重なっているか確認してください。</translation></message>
<message><source>The standard-deviation raster has no value in the polygons. Check that they overlap.</source>
  <translation>ポリゴン内に標準偏差ラスタの値がありません。重なっているか確認してください。</translation></message>
<message><source>{count} polygons have no intensity or no weight, and are kept with NULL ({names}).</source>
  <translation>{count} 個のポリゴンは震度または重みがないため、NULLのまま残します（{names}）。</translation></message>
<message><source>The raster covers only part of these polygons, and their figures describe that part: {names}.</source>
  <translation>次のポリゴンは一部しかラスタに覆われておらず、数値はその部分のものです: {names}。</translation></message>
<message><source>{share:.0%} of the cells have no standard deviation, so the spread is understated.</source>
  <translation>セルの {share:.0%} に標準偏差がないため、ばらつきは過小です。</translation></message>
<message><source>"{layer}" holds something other than "{parameter}". Choose another raster.</source>
  <translation>「{layer}」の内容は「{parameter}」ではありません。別のラスタを選んでください。</translation></message>
<message><source>Intensity raster</source>
  <translation>震度ラスタ</translation></message>
<message><source>Wards or cities</source>
  <translation>市町村のポリゴン</translation></message>
<message><source>Standard-deviation raster</source>
  <translation>標準偏差ラスタ</translation></message>
<message><source>Name field</source>
  <translation>名称のフィールド</translation></message>
<message><source>Weight raster, such as population</source>
  <translation>重みラスタ（人口など）</translation></message>
<message><source>Intensity field</source>
  <translation>震度のフィールド</translation></message>
<message><source>Station name field</source>
  <translation>観測点名のフィールド</translation></message>
<message><source>Intensity by area</source>
  <translation>区域別の震度</translation></message>
<message><source>Mean intensity of all polygons</source>
  <translation>全ポリゴンの平均震度</translation></message>
<message><source>Standard deviation over all polygons</source>
  <translation>全ポリゴンの標準偏差</translation></message>
<message><source>Highest mean of a polygon</source>
  <translation>ポリゴン平均の最大値</translation></message>
<message><source>Share in class 5 Lower or above</source>
  <translation>震度5弱以上の割合</translation></message>
<message><source>Number of polygons with a value</source>
  <translation>値のあるポリゴン数</translation></message>
<message><source>All polygons</source>
  <translation>全ポリゴン</translation></message>
<message><source>A raster that one of these tools wrote.</source>
  <translation>このプラグインのツールが出力したラスタです。</translation></message>
<message><source>Any polygons.</source>
  <translation>どんなポリゴンでも使えます。</translation></message>
<message><source>From the same run as the intensity raster.</source>
  <translation>震度ラスタと同時に出力したものです。</translation></message>
<message><source>What the report calls each polygon.</source>
  <translation>レポートでの各ポリゴンの名前です。</translation></message>
<message><source>With it, shares are of people and not of area.</source>
  <translation>指定すると、面積ではなく人口の割合になります。</translation></message>
<message><source>The report marks them in the histogram of their polygon.</source>
  <translation>レポートで、その区域のヒストグラムに表示します。</translation></message>
<message><source>Of the stations.</source>
  <translation>観測点のフィールドです。</translation></message>
<message><source>What the report calls each station.</source>
  <translation>レポートでの各観測点の名前です。</translation></message>
<message><source>Kriging</source>
  <translation>クリギング</translation></message>
<message><source>Interpolates station values to rasters or points, with the standard deviation of a new observation.</source>
  <translation>観測値をラスタや地点に補間し、新たに観測した場合の標準偏差も求めます。</translation></message>
<message><source>Stations and a field are enough: the variogram is fitted, and PGA, PGV and SI are interpolated in logarithms. Distances are kilometres on the ground, whatever the CRS.</source>
  <translation>観測点と値のフィールドだけで実行できます。バリオグラムは自動で推定し、PGA・PGV・SI値は対数で補間します。距離はCRSによらず地表のkmです。</translation></message>
<message><source>A known mean gives simple kriging; a trend or drift rasters give universal kriging. With an amplification, values are reduced to bedrock, kriged there, and brought back to the surface.</source>
  <translation>平均値を与えると単純クリギング、トレンドやドリフトラスタを与えると普遍クリギングになります。増幅率を与えると、基盤の値に戻して補間し、地表の値に直します。</translation></message>
<message><source>Leave one out</source>
  <translation>1点ずつ除く</translation></message>
<message><source>Random folds</source>
  <translation>無作為分割</translation></message>
<message><source>Spatial blocks</source>
  <translation>空間ブロック</translation></message>
<message><source>Validate kriging</source>
  <translation>クリギングの検証</translation></message>
<message><source>Measures the accuracy of kriging or cokriging at stations that were hidden from it.</source>
  <translation>推定に使わなかった観測点で、クリギングやコクリギングの精度を測ります。</translation></message>
<message><source>Leaving one out uses a single variogram. Folds and blocks fit it again without the hidden stations. Blocks show the accuracy far from any station. Independent stations, if given, are used instead.</source>
  <translation>1点ずつ除く方法では同じバリオグラムを使います。分割とブロックでは、除いた観測点なしで推定し直します。ブロックは観測点から離れた場所の精度を示します。独立な観測点を指定すると、そちらで検証します。</translation></message>
<message><source>"error" is the estimate less the observation, of logarithms where those are interpolated.</source>
  <translation>「error」は推定値から観測値を引いた値です。対数で補間する場合は対数の差です。</translation></message>
<message><source>Independent stations</source>
  <translation>独立な観測点</translation></message>
<message><source>No estimate could be made.</source>
  <translation>推定できませんでした。</translation></message>
<message><source>{count} independent stations are at the place of an input station, which flatters the result.</source>
  <translation>独立な観測点のうち {count} 点が入力の観測点と同じ位置にあり、結果は実際より良く見えます。</translation></message>
<message><source>All stations are in one block or fold. Use smaller blocks or more stations.</source>
  <translation>すべての観測点が1つのブロックまたは分割に入っています。ブロックを小さくするか、観測点を増やしてください。</translation></message>
<message><source>How stations are hidden</source>
  <translation>観測点の除き方</translation></message>
<message><source>Value field of the independent stations</source>
  <translation>独立な観測点の値のフィールド</translation></message>
<message><source>Number of folds</source>
  <translation>分割数</translation></message>
<message><source>Block size (km)</source>
  <translation>ブロックの大きさ (km)</translation></message>
<message><source>Residuals</source>
  <translation>残差</translation></message>
<message><source>There are too few stations to tell the accuracy.</source>
  <translation>観測点が少なすぎて精度を評価できません。</translation></message>
<message><source>Hidden stations are estimated from the others, and compared.</source>
  <translation>隠した観測点を残りの観測点から推定し、観測値と比べます。</translation></message>
<message><source>Stations that are not among the input, to compare with the map.</source>
  <translation>入力に含まれない観測点です。図と比べます。</translation></message>
<message><source>By default the name of the value field.</source>
  <translation>空欄なら値のフィールドと同じ名前を使います。</translation></message>
<message><source>By default there are three blocks a fold.</source>
  <translation>既定では1分割あたり3ブロックです。</translation></message>
<message><source>Method</source>
  <translation>手法</translation></message>
<message><source>Variogram</source>
  <translation>バリオグラム</translation></message>
<message><source>The lines or areas are so extensive that they are judged on cells of about {metres:,.0f} m, which may miss a small spot that shook harder. For more detail, give a part of them at a time.</source>
  <translation>線や面の範囲が広いため、約{metres:,.0f} mのセルで判定します。局所的に強く揺れた地点を見落とすことがあります。詳しく調べるには、範囲を分けて実行してください。</translation></message>
<message><source>The map has no value on any of the lines or areas. Check their CRS.</source>
  <translation>どの線や面の上にも地図の値がありません。CRS を確認してください。</translation></message>
<message><source>Boring that reaches bedrock</source>
  <translation>柱状図（基盤到達）</translation></message>
<message><source>Boring that stops above it</source>
  <translation>柱状図（基盤未到達）</translation></message>
<message><source>A municipality or a prefecture, by name or code, such as 益城町. It gets a second page.</source>
  <translation>市区町村か都道府県を、名前（例：益城町）かコードで指定します。2ページ目に詳しく載ります。</translation></message>
<message><source>JMA's boundaries, the national N03 files, or any polygons. Only they are mapped.</source>
  <translation>気象庁の市町村等、国土数値情報の行政区域（N03）、または任意のポリゴンです。その範囲だけを地図にします。</translation></message>
<message><source>A raster of people per cell, polygons with a count, or e-Stat's mesh table as downloaded.</source>
  <translation>セルごとの人数のラスタ、人数を持つポリゴン、またはダウンロードしたままのe-Statのメッシュ統計です。</translation></message>
<message><source>For polygons or a table. By default the usual name of the total.</source>
  <translation>ポリゴンや表の場合に使います。空欄なら総数を表す一般的な名前を探します。</translation></message>
<message><source>By default where it reached class 4, or the highest classes.</source>
  <translation>省略すると震度4以上の範囲、小さい地震では上位の震度の範囲です。</translation></message>
<message><source>Municipal boundaries</source>
  <translation>市町村界</translation></message>
<message><source>Population</source>
  <translation>人口</translation></message>
<message><source>Population field</source>
  <translation>人口のフィールド</translation></message>
<message><source>Title</source>
  <translation>表題</translation></message>
<message><source>Map</source>
  <translation>分布図</translation></message>
<message><source>Standard deviation</source>
  <translation>標準偏差</translation></message>
<message><source>Municipalities</source>
  <translation>市町村</translation></message>
<message><source>People and facilities by class</source>
  <translation>震度階級別の人口と施設</translation></message>
<message><source>The finding, in a few sentences</source>
  <translation>結果の要約</translation></message>
<message><source>People on the map</source>
  <translation>地図内の人口</translation></message>
<message><source>People at 5 Lower or more (Mercalli: VI or more)</source>
  <translation>震度5弱以上の人口（メルカリ震度では VI 以上）</translation></message>
<message><source>1 for a drill or a test</source>
  <translation>訓練・試験なら1</translation></message>
<message><source>The municipal boundaries are far from every station. Check them and their CRS.</source>
  <translation>市町村界がどの観測点からも遠く離れています。市町村界とその座標参照系を確認してください。</translation></message>
<message><source>{name} (scenario)</source>
  <translation>{name}（想定）</translation></message>
<message><source>Scenario</source>
  <translation>想定</translation></message>
<message><source>{relation} gives no JMA intensity. Choose a Japanese one.</source>
  <translation>{relation}は気象庁震度を与えません。日本の距離減衰式を選んでください。</translation></message>
<message><source>Name your town, or give an epicentre, a fault or a rupture file.</source>
  <translation>市町村名を入力するか、震央、断層、または断層ファイルを指定してください。</translation></message>
<message><source>The fault is taken to be {length:.0f} km long, and to run from south to north. Give the fault or its mechanism if it is known.</source>
  <translation>断層は長さ{length:.0f} km、南北走向と仮定します。断層や発震機構がわかっていれば指定してください。</translation></message>
<message><source>Beneath {name}</source>
  <translation>{name}直下</translation></message>
<message><source>No magnitude was given, so it is Mw {mw}, which can happen anywhere in Japan.</source>
  <translation>マグニチュードの指定がないため、日本のどこでも起こりうるMw {mw}とします。</translation></message>
<message><source>No magnitude was given, so it is Mw {mw}. Give one that suits the region.</source>
  <translation>マグニチュードの指定がないため Mw {mw} とします。地域に合った値を指定してください。</translation></message>
<message><source>"{focus}" needs boundaries. Give base data or municipal boundaries.</source>
  <translation>「{focus}」には境界が必要です。基盤データか市区町村界を指定してください。</translation></message>
<message><source>School or neighbourhood districts, for example. The town's page draws them, and lists the worst hit.</source>
  <translation>小学校区や自治会の区域など。自分の市町村のページに描き、揺れの強い順に並べます。</translation></message>
<message><source>Polygons with one name are one zone. By default the field whose words tell them apart.</source>
  <translation>同じ名称のポリゴンは1つの区域になります。省略すると、区域を見分けられる名称のフィールドを使います。</translation></message>
<message><source>Field of the districts' names</source>
  <translation>地区名のフィールド</translation></message>
<message><source>Districts of my town</source>
  <translation>自分の市町村の地区</translation></message>
<message><source>Districts</source>
  <translation>地区</translation></message>
<message><source>The districts are named by the field "{field}".</source>
  <translation>地区名にはフィールド「{field}」を使います。</translation></message>
<message><source>No district of "{layer}" lies in {town}. Check the layer and its CRS.</source>
  <translation>「{layer}」には{town}内の地区がありません。レイヤとその CRS を確認してください。</translation></message>
<message><source>The districts</source>
  <translation>対象地区</translation></message>
<message><source>"{layer}" has no field of names, so the zones go by their row numbers.</source>
  <translation>「{layer}」には名称のフィールドがないため、区域を行番号で示します。</translation></message>
<message><source>Districts that reach beyond the boundary of {town} are counted only within it: {names}.</source>
  <translation>{town}の境界をまたぐ地区は、境界の内側だけを集計します：{names}。</translation></message>
<message><source>The source is not used: that needs its place, and a field of intensity, PGA, PGV or SI.</source>
  <translation>震源は使いません。使うには震源の位置と、震度・PGA・PGV・SI値のいずれかのフィールドが必要です。</translation></message>
<message><source>No station lies on your map of the ground, so it has its usual effect, which none can check.</source>
  <translation>指定された地盤図の範囲に観測点がないため、地盤の効果は標準的な値としました。観測値では確かめられていません。</translation></message>
<message><source>No station's code is among the station terms. Check the station code field.</source>
  <translation>観測点補正値にコードのある観測点がありません。観測点コードのフィールドを確認してください。</translation></message>
<message><source>No point's code is among the station terms, so none gets a term of its own.</source>
  <translation>観測点補正値にコードのある推定地点がないため、固有の補正値は使いません。</translation></message>
<message><source>The earthquake is more than 1,500 km from every station, so the map rests on them alone.</source>
  <translation>震源がどの観測点からも1,500 km以上離れているため、観測点だけから分布図を作ります。</translation></message>
<message><source>The source is more than 1,500 km from every station, so it is not used. Check its longitude and latitude.</source>
  <translation>震源がどの観測点からも1,500 km以上離れているため使いません。経度と緯度を確認してください。</translation></message>
<message><source>A table with a position and "intensity" or "class", or the file, archive or folder of records. They are added to the report, and told apart from it.</source>
  <translation>位置と「計測震度」または「震度階級」のある表か、強震記録のファイル、アーカイブ、フォルダです。地震情報に追加し、区別して表示します。</translation></message>
<message><source>My own readings</source>
  <translation>独自の観測値</translation></message>
<message><source>Own readings added: {count}.</source>
  <translation>独自の観測値を{count}点追加しました。</translation></message>
<message><source>The record starts at another time than the earthquake.</source>
  <translation>記録の開始時刻がこの地震と合いません。</translation></message>
<message><source>"{layer}" has no field with values of {quantity}. Name it as the usual ones are, such as "intensity", "class" or "pgv_cms".</source>
  <translation>「{layer}」に{quantity}の値のフィールドがありません。「計測震度」「震度階級」「pgv_cms」などの名前にしてください。</translation></message>
<message><source>These own readings are stations of the report, and count once: {names}.</source>
  <translation>次の独自の観測値は地震情報の観測点と同じため、1点として扱います: {names}。</translation></message>
<message><source>These own readings are stations of the report with another value, and the report's is used: {names}.</source>
  <translation>次の独自の観測値は地震情報の観測点と同じですが値が異なるため、地震情報の値を使います: {names}。</translation></message>
<message><source>Own records give the intensity, so the map must be of intensity too.</source>
  <translation>独自の強震記録からは震度を求めるため、地図も震度でなければなりません。</translation></message>
<message><source>"{field}" cannot be converted to {scale}. Only PGV and PGA are converted, and only to Mercalli intensity. Set "{parameter}" to "As the data".</source>
  <translation>「{field}」は{scale}に換算できません。換算できるのは、PGV または PGA からメルカリ震度へだけです。「{parameter}」を「データのとおり」にしてください。</translation></message>
<message><source>"{field}" is outside the Mercalli scale, which is 1 to 12.</source>
  <translation>「{field}」がメルカリ震度の範囲（1～12）の外です。</translation></message>
<message><source>Set "{parameter}" to say.</source>
  <translation>「{parameter}」で指定してください。</translation></message>
<message><source>Intensities XI and XII are shown as X.</source>
  <translation>震度 XI と XII は X として表示します。</translation></message>
<message><source>Give your own readings as "{parameter}", with the earthquake.</source>
  <translation>独自の観測値は「{parameter}」に指定し、震源も指定してください。</translation></message>
<message><source>For a map from the source alone, give a rupture file, or the epicentre and the magnitude.</source>
  <translation>震源の情報だけで地図を作るには、断層モデルのファイルか、震央とマグニチュードを指定してください。</translation></message>
<message><source>The map is from the source alone.</source>
  <translation>地図は震源の情報だけから推計します。</translation></message>
<message><source>"{layer}" is a ShakeMap station list, and is read as one.</source>
  <translation>「{layer}」は ShakeMap の観測点リストのため、その形式として読み込みます。</translation></message>
<message><source>Give one of these: a report's file or a folder, an event to download from JMA, or a layer of stations.</source>
  <translation>地震情報のファイルかフォルダ、気象庁からダウンロードする地震、観測点レイヤのどれか一つを指定してください。</translation></message>
<message><source>Own readings cannot be added to Mercalli intensities. Put them in the same table.</source>
  <translation>メルカリ震度に自前の観測値を追加することはできません。同じ表にまとめてください。</translation></message>
<message><source>There are {count} earthquakes, and the strongest was mapped: {name}. For another, give "{parameter}": {names}.</source>
  <translation>地震が{count}個あるため、最も揺れの強い地震（{name}）を地図にしました。別の地震にするには「{parameter}」を指定してください：{names}。</translation></message>
<message><source>The field "{field}" is mapped.</source>
  <translation>フィールド「{field}」を地図にします。</translation></message>
<message><source>For boundaries and people, run "Base data for Japan" once, and give its file as the base data.</source>
  <translation>境界と人口を載せるには、「日本の基盤データ」を一度実行し、そのファイルを基盤データに指定してください。</translation></message>
<message><source>People are counted by class of intensity, so the population is not used for this field.</source>
  <translation>人口は震度階級ごとに数えるため、このフィールドでは使いません。</translation></message>
<message><source>Field of the zones' names</source>
  <translation>区域名のフィールド</translation></message>
<message><source>The {count:,} polygons of "{layer}" have one name in the field "{field}", and so are one zone.</source>
  <translation>「{layer}」の {count:,} 個のポリゴンはフィールド「{field}」の名称が同じため、1つの区域として扱います。</translation></message>
<message><source>The zones are named by the field "{field}".</source>
  <translation>区域の名称にはフィールド「{field}」を使います。</translation></message>
<message><source>Folder of one ward's own boring logs</source>
  <translation>一つの区の独自のボーリング柱状図のフォルダ</translation></message>
<message><source>Ground at survey sites</source>
  <translation>調査地点の地盤</translation></message>
<message><source>City boundary</source>
  <translation>市の境界</translation></message>
<message><source>Wards</source>
  <translation>区</translation></message>
<message><source>Past observations</source>
  <translation>過去の観測値</translation></message>
<message><source>Folder of microtremor recordings</source>
  <translation>常時微動記録のフォルダ</translation></message>
<message><source>Microtremor sites</source>
  <translation>常時微動の観測地点</translation></message>
<message><source>Report in JMA's form</source>
  <translation>気象庁の形式の電文</translation></message>
<message><source>Regional stations with arrival times</source>
  <translation>到着時刻付きの広域観測点</translation></message>
<message><source>Own reading, in its class</source>
  <translation>独自の観測値（色は震度）</translation></message>
<message><source>Own reading</source>
  <translation>独自の観測値</translation></message>
<message><source>Getting the base data of prefectures {codes}.</source>
  <translation>都道府県（コード {codes}）の基盤データを取得します。</translation></message>
<message><source>The sheet has not been made yet.</source>
  <translation>速報図はまだできていません。</translation></message>
<message><source>The newest report has no sheet yet, and will be tried again. {reason}</source>
  <translation>最新の地震情報の速報図はまだできていません。あとで再試行します。{reason}</translation></message>
<message><source>The newest sheet has been deleted or damaged, and JMA no longer lists the earthquake.</source>
  <translation>最新の速報図は削除されたか壊れています。この地震は気象庁の一覧にも残っていません。</translation></message>
<message><source>This earthquake has no sheet, and JMA no longer lists it.</source>
  <translation>この地震の速報図はありません。気象庁の一覧にも残っていません。</translation></message>
<message><source>The revised hypocentre is not used.</source>
  <translation>更新された震源は使いません。</translation></message>
<message><source>Check the connection, and try again.</source>
  <translation>ネットワークの接続を確認して、やり直してください。</translation></message>
<message><source>{channel}: the message was not sent. {reason}</source>
  <translation>{channel}: 通知を送れませんでした。{reason}</translation></message>
<message><source>Without your town or facilities, a message goes for every sheet.</source>
  <translation>自分の市町村も施設も指定されていないため、すべての速報図を通知します。</translation></message>
<message><source>An earthquake below class {name} gets no sheet, and so no message, whatever the class here.</source>
  <translation>最大震度が{name}未満の地震は速報図を作らないため、管内の震度にかかわらず通知しません。</translation></message>
<message><source>The report has no stations.</source>
  <translation>この地震情報には観測点がありません。</translation></message>
<message><source>The sheet is ready</source>
  <translation>速報図ができました</translation></message>
<message><source>People on the map: {count:,}. Outside it: {others:,}.</source>
  <translation>地図内の人口：{count:,}人。地図外：{others:,}人。</translation></message>
<message><source>To count the people of other prefectures, add those to the base data.</source>
  <translation>ほかの都道府県の人口も数えるには、その都道府県を基盤データに追加してください。</translation></message>
<message><source>Coast</source>
  <translation>海岸線</translation></message>
<message><source>Nobody of the population lives on the map, so no people are given. Check that it covers the area.</source>
  <translation>地図の範囲に人口がないため、人口は示しません。人口データの範囲を確認してください。</translation></message>
<message><source>The value or the position is grossly unlike the other stations'. Check its unit and coordinates.</source>
  <translation>値または位置が他の観測点と大きく食い違います。単位と座標を確認してください。</translation></message>
<message><source>Model chosen</source>
  <translation>選ばれたモデル</translation></message>
<message><source>Number of outliers left out</source>
  <translation>除外した外れ値の数</translation></message>
<message><source>RMSE at a station with its own term</source>
  <translation>補正値のある観測点でのRMSE</translation></message>
<message><source>Highest observed value (for a class, its middle)</source>
  <translation>観測値の最大（震度階級ではその中央の値）</translation></message>
<message><source>Stations that are silent among well-shaken neighbours were taken as missing, not as class 0: {count} ({names}).</source>
  <translation>周囲がよく揺れたのに入電のない観測点は、震度0ではなく欠測とみなしました：{count}点（{names}）。</translation></message>
<message><source>Far stronger than their neighbours, but kept because they may be near the fault: {names}.</source>
  <translation>周囲よりはるかに強い値ですが、断層近傍の可能性があるため残しました: {names}。</translation></message>
<message><source>The mechanism is not used. It needs the epicentre, the magnitude and 20 stations, and no fault of your own.</source>
  <translation>発震機構解は使われません。震央、マグニチュード、20以上の観測点が必要で、断層を指定した場合も使われません。</translation></message>
<message><source>The map rests on one station, so it is rough.</source>
  <translation>観測点が1点だけのため、分布図は大まかなものです。</translation></message>
<message><source>The map is better without the source, so it is not used. Check the epicentre, the depth and the fault.</source>
  <translation>震源を使わないほうが精度が高いため、震源は使いません。震央・深さ・断層を確認してください。</translation></message>
<message><source>The stations alone give a better map than with the distance from the source.</source>
  <translation>震源からの距離を使うより、観測点だけから推定するほうが良い分布図になります。</translation></message>
<message><source>{count} stations say little about the variogram, so the map and its uncertainty are rough.</source>
  <translation>観測点 {count} 点ではバリオグラムがよく決まらないため、分布図とその不確かさは概略の値です。</translation></message>
<message><source>A sketch of the map.</source>
  <translation>分布の概略図。</translation></message>
<message><source>Folder of files downloaded by hand</source>
  <translation>手動でダウンロードしたファイルのフォルダ</translation></message>
<message><source>Base data for Japan</source>
  <translation>日本の基盤データ</translation></message>
<message><source>All Japan</source>
  <translation>全国</translation></message>
<message><source>Prefectures to download</source>
  <translation>ダウンロードする都道府県</translation></message>
<message><source>Choose your own and its neighbours. In a script, give their codes, as in 40,43.</source>
  <translation>自分の都道府県と隣接する都道府県を選びます。スクリプトでは 40,43 のようにコードで指定します。</translation></message>
<message><source>The providers' files, zipped or not. If no prefecture is chosen, the network is not used.</source>
  <translation>提供元のファイルです。zipのままでもかまいません。都道府県を選ばなければ、ネットワークは使いません。</translation></message>
<message><source>{path} exists, and is added to.</source>
  <translation>既存の {path} に追加します。</translation></message>
<message><source>Gets the coast, municipalities, people, stations and ground that a sheet needs, into one file.</source>
  <translation>図面に必要な海岸線、市区町村、人口、観測点、地盤を取得して、1つのファイルにまとめます。</translation></message>
<message><source>Run it once, before an earthquake, for your prefecture and its neighbours. A later run adds to the file, and a stopped one resumes. The other tools then find the file by themselves.</source>
  <translation>平時に一度、自分の都道府県と隣接する都道府県を選んで実行してください。あとから追加でき、中断しても続きから再開します。ほかのツールはこのファイルを自動で見つけます。</translation></message>
<message><source>Without the internet, download the providers' files elsewhere and give only their folder.</source>
  <translation>インターネットにつながらない端末では、提供元のファイルを別の端末でダウンロードして、そのフォルダだけを指定します。</translation></message>
<message><source>{path} covers {prefectures} of the 47 prefectures, with {municipalities:,} municipalities and {people:,} people.</source>
  <translation>{path} には47都道府県のうち{prefectures}を収録しています（{municipalities:,}市区町村、{people:,}人）。</translation></message>
<message><source>Choose the prefectures to download, or a folder of the providers' files.</source>
  <translation>ダウンロードする都道府県か、提供元のファイルのフォルダを選んでください。</translation></message>
<message><source>{path} is a file. Choose the folder that holds it.</source>
  <translation>{path} はファイルです。それが入っているフォルダを選んでください。</translation></message>
<message><source>{path} is a folder. Give the output a file name.</source>
  <translation>{path} はフォルダです。出力にはファイル名を指定してください。</translation></message>
<message><source>Base data are a GeoPackage. Give the output a name that ends in .gpkg.</source>
  <translation>基盤データはGeoPackageです。出力には .gpkg で終わる名前を付けてください。</translation></message>
<message><source>{path} holds the synthetic sample. Give the output another name.</source>
  <translation>{path} は合成のサンプルデータです。出力に別の名前を付けてください。</translation></message>
<message><source>Only {found:,} people were found in {prefecture}, which had about {known:,} in 2020. A census table or the boundaries may be cut short: get them again. Until then, a sheet will say that its people are incomplete.</source>
  <translation>{prefecture}の人口が {found:,} 人しかありません（2020年は約 {known:,} 人）。国勢調査の表か境界が途中で切れている可能性があります。入手し直してください。それまでは、速報図に人口が不完全である旨を示します。</translation></message>
<message><source>The base data have no boundaries yet. Add N03 or JMA's file to the folder, and run again.</source>
  <translation>基盤データにはまだ境界がありません。N03か気象庁のファイルをフォルダに入れて、もう一度実行してください。</translation></message>
<message><source>There is no station list, so the stations that felt nothing are not known.</source>
  <translation>観測点一覧がないため、揺れを観測しなかった観測点は分かりません。</translation></message>
<message><source>The people of {prefectures} are incomplete, and a sheet will say so. The census is missing for these first-level meshes: {meshes}.</source>
  <translation>{prefectures}の人口は不完全で、図面にもその旨が示されます。次の1次メッシュの国勢調査がありません: {meshes}。</translation></message>
<message><source>Part of {prefectures} will be mapped with average ground. J-SHIS's table is missing for these first-level meshes: {meshes}.</source>
  <translation>{prefectures}の一部は平均的な地盤として推定されます。次の1次メッシュのJ-SHISの表がありません: {meshes}。</translation></message>
<message><source>The boundaries lack these municipalities of JMA's station list: {names}. Give a newer edition.</source>
  <translation>気象庁の観測点一覧にある次の市区町村が、境界データにありません: {names}。新しい版を指定してください。</translation></message>
<message><source>The census comes from several of e-Stat's tables ({names}), which may differ in year or datum. Use only one.</source>
  <translation>国勢調査にe-Statの複数の統計表（{names}）が混在しており、年や測地系が違う可能性があります。1種類にそろえてください。</translation></message>
<message><source>By default a file in the QGIS profile.</source>
  <translation>既定ではQGISのプロファイル内のファイルです。</translation></message>
<message><source>Get the ground from J-SHIS too</source>
  <translation>J-SHISの地盤も取得する</translation></message>
<message><source>People in the prefectures covered</source>
  <translation>収録した都道府県の人口</translation></message>
<message><source>Number of municipalities</source>
  <translation>市区町村の数</translation></message>
<message><source>Briefing: from a report to a sheet</source>
  <translation>地震速報図（地震情報から1枚の資料へ）</translation></message>
<message><source>Makes a one-page sheet of an earthquake: where it shook, how hard, in which municipalities, and for how many people.</source>
  <translation>どこがどれだけ揺れ、どの市町村で何人が揺れにあったかを、1枚の速報図にまとめます。</translation></message>
<message><source>One report from JMA is enough: "strongest" downloads that of the last 24 hours, or give its file (JSON, XML or P2P). A layer of stations or a folder of strong-motion records works too, in any country.</source>
  <translation>気象庁の情報が1つあれば作成できます。「strongest」で過去24時間の最も強い地震をダウンロードするか、ファイル（JSON、XML、P2P）を指定します。観測点のレイヤや強震記録のフォルダも、どの国のものでも使えます。</translation></message>
<message><source>Outside Japan, give a USGS event's folder or your own stations, for a sheet on the Mercalli scale.</source>
  <translation>日本国外では、USGS の地震のフォルダか自前の観測点を指定すると、メルカリ震度の速報図になります。</translation></message>
<message><source>Base data add the boundaries and the people. Name your town, or give your facilities, for a second page about them.</source>
  <translation>基盤データがあれば境界と人口が加わります。自分のまちの名前か施設を指定すると、それについての2ページ目ができます。</translation></message>
<message><source>Folder of reports or records</source>
  <translation>電文または強震記録のフォルダ</translation></message>
<message><source>Report files</source>
  <translation>地震情報のファイル</translation></message>
<message><source>Stations, in place of a report</source>
  <translation>観測点（地震情報の代わり）</translation></message>
<message><source>Highest observed class</source>
  <translation>観測された最大震度</translation></message>
<message><source>JMA's statement on tsunamis</source>
  <translation>津波に関する気象庁の付加文</translation></message>
<message><source>Leave it empty if you give a report.</source>
  <translation>地震情報を指定するときは空欄にします。</translation></message>
<message><source>By default the intensity, or else the class, PGV or PGA.</source>
  <translation>省略すると計測震度、なければ震度階級、最大速度、最大加速度の順に使います。</translation></message>
<message><source>Its id, where there are several. By default the strongest.</source>
  <translation>地震が複数あるときのIDです。省略すると最も揺れの強い地震です。</translation></message>
<message><source>Predominant frequency</source>
  <translation>卓越振動数</translation></message>
<message><source>Ground map from boring logs</source>
  <translation>ボーリング柱状図から揺れやすさマップを作成</translation></message>
<message><source>Soil over {depth:g} m deep is taken for a mistyped depth, and gives no frequency.</source>
  <translation>厚さが{depth:g} mを超える土層は深度の入力誤りとみなし、振動数には使いません。</translation></message>
<message><source>Turns a folder of boring logs into a map of how easily a town's ground shakes.</source>
  <translation>ボーリング柱状図のフォルダから、まちの地盤の揺れやすさマップを作ります。</translation></message>
<message><source>Make it once, and give the ground map to the earthquake briefing as its AVS30. Its first band is AVS30, and its second the standard deviation of the logarithm.</source>
  <translation>一度作成した地盤図は、地震速報図のAVS30ラスタに指定できます。バンド1はAVS30、バンド2はその対数の標準偏差です。</translation></message>
<message><source>Farther than 1 km from every log the ground is unknown, and the map is empty. A log that stops above bedrock counts only as a bound.</source>
  <translation>どの柱状図からも1 kmより遠い場所の地盤は不明とし、空欄にします。基盤に達していない柱状図は、値の上下限としてのみ用います。</translation></message>
<message><source>No log reaches bedrock, so the predominant frequency cannot be mapped.</source>
  <translation>基盤に達した柱状図がないため、卓越振動数は地図にできません。</translation></message>
<message><source>Ground map</source>
  <translation>地盤図</translation></message>
<message><source>Number of borings</source>
  <translation>ボーリング本数</translation></message>
<message><source>Number that stop above bedrock</source>
  <translation>基盤に達していない本数</translation></message>
<message><source>RMSE of ln AVS30, with clusters of logs hidden</source>
  <translation>近接する柱状図をまとめて伏せたときの ln AVS30 のRMSE</translation></message>
<message><source>Inside the 90 % interval</source>
  <translation>90 %区間に入った割合</translation></message>
<message><source>Intensity map</source>
  <translation>震度分布図</translation></message>
<message><source>For shallow earthquakes from Mj 6.5, if no fault is given. It is used only if it predicts better.</source>
  <translation>断層の指定がない Mj 6.5 以上の浅い地震が対象です。推定精度が上がる場合にだけ使います。</translation></message>
<message><source>For rows that have no number, as in JMA's first reports. It may be the value field itself.</source>
  <translation>気象庁の震源・震度情報のように、数値のない行で使います。値のフィールドと同じでも構いません。</translation></message>
<message><source>By QGIS's coarse world map, unless a mask, base data or a site table say where the land is.</source>
  <translation>マスク、基盤データ、地盤の表のいずれもなければ、QGISの粗い世界地図で陸地を判定します。</translation></message>
<message><source>A station's cell shows the class that it observed, and the difference fades within a kilometre.</source>
  <translation>観測点のあるセルは観測された震度になり、その差は1 km以内で消えます。</translation></message>
<message><source>Makes the most accurate map of intensity, PGA, PGV or SI that the inputs allow, and says how accurate it is.</source>
  <translation>与えた入力から最も精度の高い震度・PGA・PGV・SI値の分布図を作り、その精度も示します。</translation></message>
<message><source>Stations and a field are enough. A hypocentre or fault, AVS30 or amplification, borings as a secondary variable, and station terms from past earthquakes are used if given. The model is chosen by cross-validation.</source>
  <translation>観測点と値のフィールドだけで実行できます。震源や断層、AVS30や増幅率、補助変数としてのボーリング、過去の地震による観測点補正値は、指定すれば使います。モデルは交差検証で選びます。</translation></message>
<message><source>A station with a grossly wrong value or position is left out and named. A strong station near the fault is always kept.</source>
  <translation>値や位置が大きく誤っている観測点は除外し、名前を示します。断層近くの強い揺れの観測点は必ず残します。</translation></message>
<message><source>Cell size</source>
  <translation>セルサイズで指定</translation></message>
<message><source>1 km mesh</source>
  <translation>1 km メッシュ（3次）</translation></message>
<message><source>500 m mesh</source>
  <translation>500 m メッシュ（4次）</translation></message>
<message><source>250 m mesh</source>
  <translation>250 m メッシュ（5次）</translation></message>
<message><source>{count:,} cells or points have no site value, and were given average ground.</source>
  <translation>{count:,}個のセルまたは地点に地盤の値がないため、平均的な地盤としました。</translation></message>
<message><source>Intensity class field</source>
  <translation>震度階級のフィールド</translation></message>
<message><source>Try to find the fault from the stations</source>
  <translation>観測値から断層の推定を試みる</translation></message>
<message><source>Station code field of the points</source>
  <translation>推定地点の観測点コードのフィールド</translation></message>
<message><source>Grid</source>
  <translation>格子</translation></message>
<message><source>Land only</source>
  <translation>陸地のみ</translation></message>
<message><source>Pass through the stations</source>
  <translation>観測値に合わせる</translation></message>
<message><source>Stations with residuals</source>
  <translation>観測点と残差</translation></message>
<message><source>Points that are stations get their own terms.</source>
  <translation>観測点にあたる地点には、その観測点の補正値を使います。</translation></message>
<message><source>Japan's standard regional mesh, in JGD2011, replaces the cell size and CRS.</source>
  <translation>標準地域メッシュ（JGD2011）を選ぶと、セルサイズとCRSの指定は使いません。</translation></message>
<message><source>Map sheet</source>
  <translation>分布図を1枚の資料に</translation></message>
<message><source>Puts a map of shaking on an A4 sheet, with its coast, names, legend and finding, as a PDF or a PNG.</source>
  <translation>揺れの分布図を、海岸線、地名、凡例、要約とともにA4のPDFまたはPNGにします。</translation></message>
<message><source>It takes any raster that these tools write, and reads the earthquake from it. In QGIS's window the sheet also stays in the project, as a layout to edit.</source>
  <translation>このプラグインのどのラスタにも使え、地震の情報はラスタから読みます。QGISの画面では、編集できるレイアウトとしてプロジェクトにも残ります。</translation></message>
<message><source>A raster of AVS30 or of the predominant frequency gives a sheet of the ground, with soft ground dark.</source>
  <translation>AVS30や卓越振動数のラスタからは、軟らかい地盤を濃い色で示した地盤の図を作ります。</translation></message>
<message><source>"{layer}" has no cell with a value. Choose another raster.</source>
  <translation>「{layer}」に値のあるセルがありません。別のラスタを選んでください。</translation></message>
<message><source>"{layer}" does not say what it holds. By its name it is taken as AVS30 in m/s.</source>
  <translation>「{layer}」には値の種類が記録されていません。名前からAVS30（m/s）とみなします。</translation></message>
<message><source>The map is a scenario, in which nothing was observed, so the stations are not shown.</source>
  <translation>この地図は想定であり観測に基づかないため、観測点は表示しません。</translation></message>
<message><source>"{layer}" does not say what it holds, so it is drawn as plain numbers.</source>
  <translation>「{layer}」には何の値かの情報がないため、単なる数値として描きます。</translation></message>
<message><source>They are marked on the map, and give the highest observed value.</source>
  <translation>図に印を付け、観測された最大値を示します。</translation></message>
<message><source>The sheet lists the worst hit.</source>
  <translation>揺れの強い順に速報図に載せます。</translation></message>
<message><source>By default it names the quantity and the earthquake.</source>
  <translation>空欄なら指標と地震の名前になります。</translation></message>
<message><source>"{layer}" does not record its unit, so it is taken as {unit}. If it is in another, make the map again from a field whose name gives the unit.</source>
  <translation>「{layer}」には単位が記録されていないため、{unit}とみなします。別の単位なら、名前に単位を含むフィールドから地図を作り直してください。</translation></message>
<message><source>Sample data (synthetic)</source>
  <translation>サンプルデータ（合成）</translation></message>
<message><source>SYNTHETIC DATA (seed {seed}). Nothing here was observed.
Epicentre: longitude {lon:.3f}, latitude {lat:.3f}. Depth {depth:g} km. Mj {mj}, Mw {mw}.</source>
  <translation>合成データ（シード {seed}）。実際の観測値は含まれていません。
震央: 経度 {lon:.3f}、緯度 {lat:.3f}。深さ {depth:g} km。Mj {mj}、Mw {mw}。</translation></message>
<message><source>Writes a synthetic city and earthquake, in the real file formats, to try every tool on.</source>
  <translation>すべてのツールを試せるよう、架空の都市と地震のデータを実際のファイル形式で書き出します。</translation></message>
<message><source>Nothing in it was observed. The city lies in the open sea, and README.txt gives the hypocentre.</source>
  <translation>実際の観測値は含まれていません。都市は外洋上に置いてあり、震源は README.txt に書かれています。</translation></message>
<message><source>Folder for the sample data</source>
  <translation>サンプルデータの保存先フォルダ</translation></message>
<message><source>Depth (km)</source>
  <translation>深さ (km)</translation></message>
<message><source>Magnitude (Mj)</source>
  <translation>マグニチュード (Mj)</translation></message>
<message><source>Watch JMA and make the sheets</source>
  <translation>地震情報の監視と速報図の自動作成</translation></message>
<message><source>Looks at JMA's list once a minute, and makes a sheet of each strong earthquake of the last 24 hours.</source>
  <translation>気象庁の一覧を1分ごとに確認し、過去24時間の揺れの強い地震ごとに速報図を作ります。</translation></message>
<message><source>After a break, it catches up on every earthquake that JMA still lists.</source>
  <translation>監視が途切れた後は、その間の地震のうち気象庁の一覧に残っているものをすべて処理します。</translation></message>
<message><source>A later report gives a new sheet, and the earlier ones are kept. Open index.html in the folder to see them all. Give the same folder each time, and nothing is made twice.</source>
  <translation>続報が出ると速報図を作り直し、以前のものも残します。フォルダの index.html で一覧できます。毎回同じフォルダを指定すれば、同じものを二度作ることはありません。</translation></message>
<message><source>It can send the finding by e-mail and to a chat, and again when something changes for you.</source>
  <translation>概要をメールやチャットに通知できます。続報は、関係する変化があったときだけ通知します。</translation></message>
<message><source>This is no warning system. A sheet comes minutes after the shaking, and only while the watch runs.</source>
  <translation>これは警報システムではありません。速報図ができるのは揺れの数分後で、監視が動いている間だけです。</translation></message>
<message><source>Minutes to watch</source>
  <translation>監視する時間（分）</translation></message>
<message><source>Lowest class that gets a sheet</source>
  <translation>速報図を作る震度の下限</translation></message>
<message><source>Get the base data of other shaken prefectures</source>
  <translation>揺れた他の都道府県の基盤データも取得する</translation></message>
<message><source>My facilities</source>
  <translation>自分の施設</translation></message>
<message><source>Only this earthquake</source>
  <translation>この地震だけ</translation></message>
<message><source>Folder for the sheets</source>
  <translation>速報図の保存先フォルダ</translation></message>
<message><source>Number of sheets made</source>
  <translation>作成した速報図の数</translation></message>
<message><source>The last sheet made</source>
  <translation>最後に作成した速報図</translation></message>
<message><source>Number of messages sent</source>
  <translation>送った通知の数</translation></message>
<message><source>0 looks once.</source>
  <translation>0 では1回だけ確認します。</translation></message>
<message><source>A station that was not received counts as 5 Lower.</source>
  <translation>未入電の観測点は震度5弱として扱います。</translation></message>
<message><source>The sheet is made at once without them, and again when they have been downloaded.</source>
  <translation>まず手元のデータだけで速報図を作り、ダウンロードが終わったら作り直します。</translation></message>
<message><source>A municipality or a prefecture, for the sheet's second page.</source>
  <translation>速報図の2ページ目に載せる市区町村または都道府県です。</translation></message>
<message><source>As for the briefing.</source>
  <translation>「地震速報図」と同じものを指定します。</translation></message>
<message><source>An event id, "strongest" or "latest". Its sheet is made anew, whatever its class.</source>
  <translation>地震ID、「strongest」、「latest」のいずれかです。震度によらず、その速報図を新しく作ります。</translation></message>
<message><source>The watch was stopped. Its sheets stay in {path}.</source>
  <translation>監視を止めました。作成済みの速報図は {path} に残っています。</translation></message>
<message><source>What if: the sheet of an assumed earthquake</source>
  <translation>想定地震図（もしも起きたら）</translation></message>
<message><source>Marks the sheet and the layers as a drill.</source>
  <translation>資料とレイヤに訓練の表示を付けます。</translation></message>
<message><source>Makes the sheet of an earthquake that has not happened, with its people, facilities and your town.</source>
  <translation>まだ起きていない地震について、人口、施設、自分の市町村のページを含む資料を作ります。</translation></message>
<message><source>Naming your town is enough: an earthquake of Mw 6.8 is then assumed directly beneath it. A fault, a rupture file, or an epicentre and a magnitude replace that.</source>
  <translation>市町村名だけで実行でき、その直下にMw 6.8の地震を想定します。断層、断層ファイル、または震央とマグニチュードを指定すると、そちらを使います。</translation></message>
<message><source>Every page is marked as a scenario and states its assumptions. Its ranges are wide, as they must be.</source>
  <translation>すべてのページに想定であることと想定条件を記載します。地震ごとのばらつきを含むため、数の幅は広くなります。</translation></message>
<message><source>It is a drill</source>
  <translation>訓練として作成する</translation></message>
<message><source>The candidates are {count} grid points, {size:g} m apart.</source>
  <translation>候補は {size:g} m 間隔の格子点 {count} 点です。</translation></message>
<message><source>"{layer}" has no rows with a position. Check its filter or selection.</source>
  <translation>「{layer}」に位置のある行がありません。フィルタや選択を確認してください。</translation></message>
<message><source>This grid has too many candidates. Use a cell size of {size:g} m or more.</source>
  <translation>この格子では候補が多すぎます。セルサイズを {size:g} m 以上にしてください。</translation></message>
<message><source>{count} existing stations have no "{field}", so it was kriged from the candidates ({names}).</source>
  <translation>{count} 点の既設観測点には「{field}」がないため、候補地点からクリギングで求めました（{names}）。</translation></message>
<message><source>The variogram was fitted with a trend, which this tool leaves out: it uses ordinary kriging.</source>
  <translation>このバリオグラムはトレンド付きで推定されていますが、このツールは通常クリギングなのでトレンドは使いません。</translation></message>
<message><source>The existing stations are far from the candidates. Check their CRS.</source>
  <translation>既設観測点が候補地点から遠く離れています。CRSを確認してください。</translation></message>
<message><source>Without a field or a variogram, the model published for Yokohama is assumed: exponential, sill 0.172, range 11 km. Give your own if you have one.</source>
  <translation>フィールドもバリオグラムもないため、横浜市について公表されたモデル（指数型、シル 0.172、レンジ 11 km）を仮定します。手持ちのものがあれば指定してください。</translation></message>
<message><source>Give points to choose among or, to add stations, an area to lay a grid in.</source>
  <translation>候補地点を指定してください。観測点を増やす場合は、格子を置く区域でもかまいません。</translation></message>
<message><source>A municipality's name or code in the base data, in place of an area.</source>
  <translation>基盤データにある市区町村の名前かコードです。範囲の代わりに指定します。</translation></message>
<message><source>With base data and no weight raster, the map should be best where people live.</source>
  <translation>基盤データがあり重みのラスタがないとき、人が住む場所の地図が最も良くなるように選びます。</translation></message>
<message><source>Weigh by people</source>
  <translation>人口で重み付けする</translation></message>
<message><source>Give a town's name or an area, and not both.</source>
  <translation>市区町村名か範囲のどちらか一方を指定してください。</translation></message>
<message><source>No candidate site lies inside the area. Check both and their CRS.</source>
  <translation>範囲内に候補地点がありません。両方とその座標参照系を確認してください。</translation></message>
<message><source>Candidate sites outside the area, which are left out: {count}.</source>
  <translation>範囲外のため除いた候補地点: {count}。</translation></message>
<message><source>Network thinning</source>
  <translation>観測網の間引き実験</translation></message>
<message><source>In the field's unit, or in natural logarithms where those are interpolated.</source>
  <translation>フィールドの単位で指定します。対数で補間する場合は自然対数です。</translation></message>
<message><source>Finds how many stations a map needs, by mapping one earthquake from random subsets of the network.</source>
  <translation>観測網から無作為に選んだ一部の観測点で分布図を作り、必要な観測点数を調べます。</translation></message>
<message><source>Each subset's map is compared with the map kriged from all stations. With secondary points, such as the predominant frequency at borings, the same subsets are cokriged too.</source>
  <translation>それぞれの分布図を、全観測点によるクリギングと比べます。ボーリング地点の卓越振動数などの補助データがあれば、同じ組合せでコクリギングも行います。</translation></message>
<message><source>Area</source>
  <translation>対象区域</translation></message>
<message><source>Correlation wanted</source>
  <translation>目標とする相関係数</translation></message>
<message><source>Largest RMS difference wanted</source>
  <translation>許容するRMS差</translation></message>
<message><source>Subsets of each size</source>
  <translation>観測点数ごとの試行回数</translation></message>
<message><source>Number of nodes in the area</source>
  <translation>区域内の格子点数</translation></message>
<message><source>Agreement by number of stations</source>
  <translation>観測点数別の一致度</translation></message>
<message><source>Stations needed by kriging</source>
  <translation>クリギングに必要な観測点数</translation></message>
<message><source>Stations needed by cokriging</source>
  <translation>コクリギングに必要な観測点数</translation></message>
<message><source>Stations needed by kriging in 9 of 10 subsets</source>
  <translation>クリギングで9割の試行が満たす観測点数</translation></message>
<message><source>Stations needed by cokriging in 9 of 10 subsets</source>
  <translation>コクリギングで9割の試行が満たす観測点数</translation></message>
<message><source>By default the convex hull of the stations.</source>
  <translation>既定では観測点の凸包です。</translation></message>
<message><source>How closely a smaller network must reproduce the map. 1 is exactly.</source>
  <translation>観測点を減らしても図をどれだけ再現できればよいかです。1で完全に一致します。</translation></message>
<message><source>Optimal station placement</source>
  <translation>観測点の最適配置</translation></message>
<message><source>To close stations, the network. Polygons, or the area if this is empty, give a grid.</source>
  <translation>観測点を減らすときは現在の観測網を指定します。ポリゴンを指定するか、空欄で対象区域を指定すると、格子点を候補にします。</translation></message>
<message><source>New sites are inside it, and the kriging variance counts there. By default around the points.</source>
  <translation>新しい地点はこの中から選び、クリギング分散もこの範囲で評価します。既定は点を囲む範囲です。</translation></message>
<message><source>Weighted mean kriging variance</source>
  <translation>重み付き平均クリギング分散</translation></message>
<message><source>Mean kriging variance</source>
  <translation>平均クリギング分散</translation></message>
<message><source>Chooses the best sites for new stations, or the stations that a network can best spare.</source>
  <translation>新設に最も適した地点、または廃止しても影響が最も小さい観測点を選びます。</translation></message>
<message><source>With a field, such as the predominant frequency at borings, the best sites are those from which kriging reproduces that field at all sites. Otherwise they are those that leave the least mean kriging variance over the area.</source>
  <translation>ボーリング地点の卓越振動数などのフィールドがあれば、全地点のその値をクリギングで最もよく再現できる地点を選びます。なければ、区域の平均クリギング分散が最小になる地点を選びます。</translation></message>
<message><source>Name a town, or give an area: new sites stay inside it. With base data, the kriging variance counts where people live.</source>
  <translation>市区町村名か範囲を指定すると、新しい地点はその中から選ばれます。基盤データがあれば、クリギング分散を人口で重み付けします。</translation></message>
<message><source>Every combination is tried wherever that takes seconds, which proves the choice best. Beyond that a greedy choice is improved by exchanges from several starts. The output says which.</source>
  <translation>数秒で済む場合は全組合せを調べるので、最適であることが保証されます。それを超える場合は、貪欲法の解を複数の初期値から交換法で改良します。どちらを使ったかは出力に示します。</translation></message>
<message><source>Add stations</source>
  <translation>観測点を増やす</translation></message>
<message><source>Close stations</source>
  <translation>観測点を減らす</translation></message>
<message><source>Residual sum of squares with a field, else kriging variance</source>
  <translation>フィールドがあれば残差平方和、なければクリギング分散</translation></message>
<message><source>Residual sum of squares</source>
  <translation>残差平方和</translation></message>
<message><source>Automatic</source>
  <translation>自動</translation></message>
<message><source>Exhaustive</source>
  <translation>全探索</translation></message>
<message><source>Greedy with exchange</source>
  <translation>貪欲法と交換法</translation></message>
<message><source>Residual sum of squares of {field}</source>
  <translation>{field} の残差平方和</translation></message>
<message><source>The residual sum of squares needs candidate sites and their value field. Give both.</source>
  <translation>残差平方和には候補地点とその値のフィールドが必要です。両方を指定してください。</translation></message>
<message><source>The weights count only in the kriging variance. Choose that criterion to use them.</source>
  <translation>重みはクリギング分散でのみ使われます。使うにはその基準を選んでください。</translation></message>
<message><source>The area is weighted by its {people:,.0f} people.</source>
  <translation>範囲内の人口 {people:,.0f} 人で重み付けしました。</translation></message>
<message><source>Mean kriging variance where people live</source>
  <translation>人口で重み付けした平均クリギング分散</translation></message>
<message><source>The base data have no people in the area, so all of it counts alike.</source>
  <translation>基盤データにこの範囲の人口がないため、範囲全体を均等に扱います。</translation></message>
<message><source>Candidate sites</source>
  <translation>候補地点</translation></message>
<message><source>Number of stations to add or close</source>
  <translation>増やす・減らす観測点の数</translation></message>
<message><source>Task</source>
  <translation>目的</translation></message>
<message><source>Criterion</source>
  <translation>評価基準</translation></message>
<message><source>Existing stations that stay</source>
  <translation>存続させる既設観測点</translation></message>
<message><source>Minimum spacing (km)</source>
  <translation>最小間隔 (km)</translation></message>
<message><source>Spacing of the candidate grid (m)</source>
  <translation>候補格子の間隔 (m)</translation></message>
<message><source>Search</source>
  <translation>探索法</translation></message>
<message><source>Number of runners-up</source>
  <translation>次点の数</translation></message>
<message><source>Largest number on the curve</source>
  <translation>曲線に描く最大の観測点数</translation></message>
<message><source>Chosen sites</source>
  <translation>選ばれた地点</translation></message>
<message><source>Runners-up</source>
  <translation>次点</translation></message>
<message><source>Criterion by number of stations</source>
  <translation>観測点数別の評価値</translation></message>
<message><source>Criterion of the best choice</source>
  <translation>最良の配置の評価値</translation></message>
<message><source>Criterion of the present network</source>
  <translation>現在の観測網の評価値</translation></message>
<message><source>Search used</source>
  <translation>使用した探索法</translation></message>
<message><source>1 if every combination was tried</source>
  <translation>全組合せを調べた場合は1</translation></message>
<message><source>Number of candidates</source>
  <translation>候補数</translation></message>
<message><source>A few extreme values dominate the criterion ({names}). Check them, or take logarithms.</source>
  <translation>少数の極端な値が評価値を左右しています（{names}）。値を確認するか、対数をとってください。</translation></message>
<message><source>The minimum spacing applies only to new stations, and was not used.</source>
  <translation>最小間隔は新設にだけ適用されるため、使いませんでした。</translation></message>
<message><source>People count only in the kriging variance. Choose that criterion to weigh by them.</source>
  <translation>人口はクリギング分散でのみ考慮されます。人口で重み付けするにはその基準を選んでください。</translation></message>
<message><source>What the stations should capture, such as "f0_hz". Leave it empty to cover the area evenly.</source>
  <translation>観測点で捉えたい量（「f0_hz」など）です。空欄なら区域をまんべんなく覆います。</translation></message>
<message><source>Existing stations that stay are not counted.</source>
  <translation>存続させる既設観測点は数に含めません。</translation></message>
<message><source>Whether to add stations or to close some.</source>
  <translation>観測点を増やすか、減らすかです。</translation></message>
<message><source>On real earthquakes, the kriging variance chose 4 or 8 stations better.</source>
  <translation>実際の地震では、4点や8点を選ぶ場合はクリギング分散の方が良い結果でした。</translation></message>
<message><source>New sites are chosen to complement them.</source>
  <translation>これらを補うように新しい地点を選びます。</translation></message>
<message><source>No two stations come closer than this.</source>
  <translation>観測点どうしをこれより近づけません。</translation></message>
<message><source>All values are the same, so they give no variogram. Leave the field out.</source>
  <translation>すべて同じ値なのでバリオグラムを求められません。フィールドの指定を外してください。</translation></message>
<message><source>The sheet can show your town only with base data. Get them first.</source>
  <translation>自分の市町村を速報図に載せるには基盤データが必要です。先に取得してください。</translation></message>
<message><source>Every facility in the order of inspection, with your own columns and empty ones for the crews.</source>
  <translation>全施設を点検の順に並べます。元の列と、点検者が記入する空欄が付きます。</translation></message>
<message><source>Inspection list</source>
  <translation>点検リスト</translation></message>
<message><source>Facilities to inspect</source>
  <translation>要点検の施設数</translation></message>
<message><source>Facilities possibly to inspect</source>
  <translation>点検を検討する施設数</translation></message>
<message><source>The inspection list can be a workbook or a CSV file. End its name in .xlsx or .csv.</source>
  <translation>点検リストは Excel ブックまたは CSV で保存できます。ファイル名の末尾を .xlsx か .csv にしてください。</translation></message>
<message><source>No facilities were given, so no inspection list is written.</source>
  <translation>施設の指定がないため、点検リストは作成しません。</translation></message>
<message><source>About this list</source>
  <translation>このリストについて</translation></message>
<message><source>Unknown, or outside the area</source>
  <translation>不明、または区域外</translation></message>
<message><source>Unknown</source>
  <translation>不明</translation></message>
<message><source>In the field's unit. For intensity the default is 4.5, the start of class 5 Lower.</source>
  <translation>フィールドの単位で指定します。震度の既定値は、震度5弱の下限の4.5です。</translation></message>
<message><source>{title}: standard deviation</source>
  <translation>{title}: 標準偏差</translation></message>
<message><source>{title}: probability of {threshold:g} or more</source>
  <translation>{title}: {threshold:g} 以上となる確率</translation></message>
<message><source>Threshold for the exceedance probability</source>
  <translation>超過確率のしきい値</translation></message>
<message><source>Points to estimate at</source>
  <translation>推定地点</translation></message>
<message><source>Estimates at the points</source>
  <translation>地点の推定値</translation></message>
<message><source>Lowest value on the map</source>
  <translation>分布図の最小値</translation></message>
<message><source>Highest value on the map</source>
  <translation>分布図の最大値</translation></message>
<message><source>Exceedance probability</source>
  <translation>超過確率</translation></message>
<message><source>Class polygons</source>
  <translation>階級別ポリゴン</translation></message>
<message><source>No points to estimate at were given, so that output is not written.</source>
  <translation>推定地点の指定がないため、その出力は書き出しません。</translation></message>
<message><source>{count} points have no estimate: they lack a position or an input's value ({names}).</source>
  <translation>{count} 地点は位置または入力の値がないため、推定値がありません（{names}）。</translation></message>
<message><source>Give a threshold for the exceedance probability.</source>
  <translation>超過確率のしきい値を指定してください。</translation></message>
<message><source>For lines and polygons, their centroids.</source>
  <translation>ラインやポリゴンでは重心を使います。</translation></message>
<message><source>Estimate</source>
  <translation>推定値</translation></message>
<message><source>Send to this webhook</source>
  <translation>通知先のWebhook</translation></message>
<message><source>The address that Slack or Google Chat gives you. Better, write "setting" here and the address in the Processing options: qgis_process prints its inputs, and a model keeps them.</source>
  <translation>SlackやGoogle Chatが発行するアドレスです。入力値はqgis_processが表示し、モデルにも保存されるため、ここには setting と書き、アドレスはプロセシングのオプションに設定することを勧めます。</translation></message>
<message><source>The mail server refused {address}: {answer}</source>
  <translation>メールサーバーが {address} を拒否しました: {answer}</translation></message>
<message><source>Every sheet</source>
  <translation>すべて通知</translation></message>
<message><source>Send to these e-mail addresses</source>
  <translation>通知先のメールアドレス</translation></message>
<message><source>Send only from this class here</source>
  <translation>通知する管内の最低震度</translation></message>
<message><source>"{text}" is not an e-mail address. Separate addresses with commas.</source>
  <translation>「{text}」はメールアドレスではありません。複数のアドレスはカンマで区切ってください。</translation></message>
<message><source>Separated by commas. The mail server is set in the Processing options.</source>
  <translation>カンマで区切ります。メールサーバーはプロセシングのオプションで設定します。</translation></message>
<message><source>A message goes only if your town, or one of your facilities, may have reached this class.</source>
  <translation>自分の市町村または施設のどれかが、この震度に達した可能性があるときだけ通知します。</translation></message>
<message><source>No cell has a value. Check that the extent, the mask and the input rasters overlap.</source>
  <translation>値のあるセルがありません。範囲、マスク、入力ラスタが重なっているか確認してください。</translation></message>
<message><source>{count:,} cells are NoData, because an input has no value there.</source>
  <translation>入力に値がないため、{count:,} セルがNoDataです。</translation></message>
<message><source>RMSE</source>
  <translation>RMSE</translation></message>
<message><source>Bias (estimate less observed)</source>
  <translation>偏り（推定値 − 観測値）</translation></message>
<message><source>In the right class</source>
  <translation>震度階級の一致率</translation></message>
<message><source>Within one class</source>
  <translation>1階級以内の割合</translation></message>
<message><source>Mean relative error</source>
  <translation>平均相対誤差</translation></message>
<message><source>The sheet once more, as one HTML file that needs no network.</source>
  <translation>速報図と同じ内容を、通信なしで開ける1つの HTML ファイルにします。</translation></message>
<message><source>Language of the sheet</source>
  <translation>速報図の言語</translation></message>
<message><source>Page for a phone</source>
  <translation>スマートフォン用ページ</translation></message>
<message><source>As QGIS</source>
  <translation>QGISと同じ</translation></message>
<message><source>The sheet can be HTML, a PDF or a PNG. End its name in .html, .pdf or .png.</source>
  <translation>速報図は HTML、PDF、PNG のいずれかで保存できます。ファイル名の末尾を .html、.pdf、.png のいずれかにしてください。</translation></message>
<message><source>No font with Japanese was found, so some of the sheet's text may be missing. Install one, such as Noto Sans CJK.</source>
  <translation>日本語フォントが見つからないため、速報図の文字が欠ける可能性があります。Noto Sans CJKなどをインストールしてください。</translation></message>
<message><source>Page {number} of the sheet: {path}</source>
  <translation>速報図の{number}ページ目: {path}</translation></message>
<message><source>{path} is another file or is in use, so it is left as it is.</source>
  <translation>{path} は別のファイルか使用中のため、そのまま残します。</translation></message>
<message><source>{path} is a page of an earlier sheet, and is in use. Close it and delete it.</source>
  <translation>{path} は以前の速報図のページで、使用中です。閉じてから削除してください。</translation></message>
<message><source>For the simulated fields. Empty gives {count}.</source>
  <translation>シミュレーション結果のバンド数です。空欄なら {count} です。</translation></message>
<message><source>Maps that might each be the true one, a band each, for models of losses.</source>
  <translation>実際にあり得る分布を 1 バンドに 1 つずつ書き出します。被害や損失の計算に使えます。</translation></message>
<message><source>{title}: simulated fields</source>
  <translation>{title}：シミュレーション結果</translation></message>
<message><source>Simulated fields</source>
  <translation>シミュレーション結果</translation></message>
<message><source>Simulation {number}</source>
  <translation>シミュレーション {number}</translation></message>
<message><source>Number of simulations</source>
  <translation>シミュレーションの回数</translation></message>
<message><source>No simulations were made. Choose a file for "Simulated fields" to get them.</source>
  <translation>シミュレーションは行いませんでした。必要なら「シミュレーション結果」の出力先を指定してください。</translation></message>
<message><source>The sheet was made without: {names}.</source>
  <translation>次の入力を使わずに速報図を作りました：{names}。</translation></message>
<message><source>Import published observations</source>
  <translation>公開観測データの読み込み</translation></message>
<message><source>Such as 2001-03-24, 2001-03 or 2001. The bulletin's dates are in Japan Standard Time.</source>
  <translation>例: 2001-03-24、2001-03、2001。気象庁震度データの日付は日本標準時です。</translation></message>
<message><source>Earthquakes kept: {count} of {found}.</source>
  <translation>対象とした地震: {found} 件中 {count} 件。</translation></message>
<message><source>Earthquakes whose observations may be of another shock at the same time ("ev_flag"): {count}.</source>
  <translation>同時刻の別の地震の観測値を含む可能性がある地震（「ev_flag」）: {count} 件。</translation></message>
<message><source>Earthquakes without a hypocentre ("ev_flag"): {count}.</source>
  <translation>震源が決まっていない地震（「ev_flag」）: {count} 件。</translation></message>
<message><source>Reads published intensities and peak motions into one row per station and earthquake.</source>
  <translation>公開されている震度や最大値を、観測点・地震ごとに1行の表に読み込みます。</translation></message>
<message><source>It takes JMA's reports (JSON, XML or P2P), its intensity bulletin (i2016.dat and the like), ShakeMap's station lists and GEM's station tables, loose or in archives as downloaded.</source>
  <translation>気象庁の震源・震度情報（JSON、XML、P2P）、震度データ（i2016.dat など）、ShakeMapの観測点リスト、GEMの観測点表を、そのままでも、ダウンロードした圧縮ファイルのままでも読みます。</translation></message>
<message><source>PGA becomes gal and PGV cm/s. "intensity" is only ever JMA instrumental intensity: Modified Mercalli intensity goes to "mmi", and felt reports are left out.</source>
  <translation>PGAはgal、PGVはcm/sに換算します。「intensity」には計測震度だけが入ります。改正メルカリ震度は「mmi」に入れ、体感報告は除きます。</translation></message>
<message><source>To map one of them, pick it under "Earthquake" in the next tool.</source>
  <translation>1つの地震を図にするには、次のツールの「地震」で選んでください。</translation></message>
<message><source>Observations with a "class" but no instrumental intensity, as before 1996: {count}.</source>
  <translation>1996年より前など、震度階級（「class」）だけで計測震度のない観測値: {count} 件。</translation></message>
<message><source>JMA's reports give a class and no number. To map them, choose "class" as the class field.</source>
  <translation>気象庁の電文には震度階級だけがあり、計測震度はありません。地図にするには、震度階級のフィールドに「class」を選んでください。</translation></message>
<message><source>Add the stations that felt nothing, as class 0</source>
  <translation>揺れを観測しなかった観測点を震度0として加える</translation></message>
<message><source>First date</source>
  <translation>開始日</translation></message>
<message><source>Last date</source>
  <translation>終了日</translation></message>
<message><source>Smallest magnitude</source>
  <translation>マグニチュードの下限</translation></message>
<message><source>Largest magnitude</source>
  <translation>マグニチュードの上限</translation></message>
<message><source>Fewest stations of an earthquake</source>
  <translation>1地震あたりの最少観測点数</translation></message>
<message><source>Area of the stations</source>
  <translation>観測点の範囲</translation></message>
<message><source>Area of the epicentres</source>
  <translation>震央の範囲</translation></message>
<message><source>Observations</source>
  <translation>観測値</translation></message>
<message><source>Earthquakes</source>
  <translation>地震</translation></message>
<message><source>Number of observations</source>
  <translation>観測値の数</translation></message>
<message><source>Number of stations</source>
  <translation>観測点数</translation></message>
<message><source>None of the {count} earthquakes has stations and lies within the limits. Widen the dates, magnitudes or areas, or ask for fewer stations.</source>
  <translation>{count} 件の地震のうち、観測点があり条件に合うものがありません。期間・マグニチュード・範囲を広げるか、最少観測点数を減らしてください。</translation></message>
<message><source>Folder of observations</source>
  <translation>観測データのフォルダ</translation></message>
<message><source>Observation files or archives</source>
  <translation>観測データのファイルまたは圧縮ファイル</translation></message>
<message><source>For JMA's reports and bulletin. It needs the station list.</source>
  <translation>気象庁の電文と震度データで使えます。観測点一覧が必要です。</translation></message>
<message><source>Smaller earthquakes are left out.</source>
  <translation>これより小さい地震は除きます。</translation></message>
<message><source>Stations outside it are left out.</source>
  <translation>この範囲の外の観測点は除きます。</translation></message>
<message><source>Instrumental intensity from records</source>
  <translation>強震記録から計測震度を計算</translation></message>
<message><source>PGA: {pga}. PGV: {pgv}, above {low_cut:g} Hz. SI: {si}.</source>
  <translation>PGA: {pga}。PGV: {pgv}（{low_cut:g} Hz 以上）。SI値: {si}。</translation></message>
<message><source>Computes JMA instrumental intensity, PGA, PGV and SI from acceleration records.</source>
  <translation>加速度記録から計測震度、最大加速度（PGA）、最大速度（PGV）、SI値を計算します。</translation></message>
<message><source>Give a folder, files, or a .zip, .tar or .tar.gz as downloaded. K-NET and KiK-net ASCII, JMA CSV, PEER AT2 and plain columns (NS, EW, UD) are told apart by their content. Other files are named and skipped.</source>
  <translation>フォルダ、ファイル、またはダウンロードしたままの .zip・.tar・.tar.gz を指定します。K-NET・KiK-net のASCII形式、気象庁CSV、PEER AT2、単純な列形式（NS、EW、UD）を内容で判別します。その他のファイルは名前を示して読み飛ばします。</translation></message>
<message><source>"intensity" is rounded as JMA reports it, and "i_raw" is not. "flags" names defects such as clipping. A record without a position keeps its row, without geometry.</source>
  <translation>「intensity」は気象庁の方法で丸めた値、「i_raw」は丸める前の値です。「flags」は振り切れなどの異常を示します。位置のない記録は、ジオメトリなしの行として残ります。</translation></message>
<message><source>Components of PGA</source>
  <translation>PGAの成分</translation></message>
<message><source>Components of PGV</source>
  <translation>PGVの成分</translation></message>
<message><source>Components of SI</source>
  <translation>SI値の成分</translation></message>
<message><source>Low-cut frequency for PGV (Hz)</source>
  <translation>PGVの低域遮断振動数 (Hz)</translation></message>
<message><source>Station intensities</source>
  <translation>観測点の計測震度</translation></message>
<message><source>Number of records</source>
  <translation>記録数</translation></message>
<message><source>Number of flagged records</source>
  <translation>異常のある記録数</translation></message>
<message><source>Highest intensity</source>
  <translation>最大の計測震度</translation></message>
<message><source>The records are of {count} earthquakes. Select one by "event" before mapping.</source>
  <translation>{count} 個の地震の記録が含まれています。分布図を作る前に「event」で1つ選んでください。</translation></message>
<message><source>Absolute acceleration (gal)</source>
  <translation>絶対加速度応答 (gal)</translation></message>
<message><source>Pseudo acceleration (gal)</source>
  <translation>擬似加速度応答 (gal)</translation></message>
<message><source>Absolute velocity (cm/s)</source>
  <translation>絶対速度応答 (cm/s)</translation></message>
<message><source>Response spectra from records</source>
  <translation>強震記録から応答スペクトルを計算</translation></message>
<message><source>Computes response spectra and JMA's long-period ground motion class from acceleration records.</source>
  <translation>加速度記録から応答スペクトルと長周期地震動階級を計算します。</translation></message>
<message><source>The table has a row for each record and period. "h_mean" is the mean of the two horizontals, and "h_vector" the peak of their vector. Switch on the high-pass filter to match JMA's own spectra.</source>
  <translation>表は記録・周期ごとに1行です。「h_mean」は水平2成分の平均、「h_vector」は水平合成の最大値です。気象庁のスペクトルに合わせるには、ハイパスフィルタを有効にしてください。</translation></message>
<message><source>{kind}, {percent:g} % damping</source>
  <translation>{kind}、減衰定数 {percent:g} %</translation></message>
<message><source>The table would have more than {most:,} rows. Use fewer periods.</source>
  <translation>表が {most:,} 行を超えます。周期の数を減らしてください。</translation></message>
<message><source>Kind of spectrum</source>
  <translation>スペクトルの種類</translation></message>
<message><source>Damping (%)</source>
  <translation>減衰定数 (%)</translation></message>
<message><source>Periods (s)</source>
  <translation>周期 (s)</translation></message>
<message><source>Apply JMA's 20 s high-pass filter</source>
  <translation>気象庁の20秒ハイパスフィルタをかける</translation></message>
<message><source>Spectra</source>
  <translation>スペクトル</translation></message>
<message><source>Long-period classes</source>
  <translation>長周期地震動階級</translation></message>
<message><source>Largest response</source>
  <translation>最大応答値</translation></message>
<message><source>Highest long-period class</source>
  <translation>最大の長周期地震動階級</translation></message>
<message><source>The damping is {percent:g} %. For 5 %, give 5 and not 0.05.</source>
  <translation>減衰定数が {percent:g} % になっています。5 % のときは 0.05 ではなく 5 と入力してください。</translation></message>
<message><source>These records are sampled too slowly for the shortest periods: {names}.</source>
  <translation>次の記録は、最も短い周期に対してサンプリングが粗すぎます: {names}。</translation></message>
<message><source>The motion of the structure that is measured.</source>
  <translation>構造物のどの動きを求めるかです。</translation></message>
<message><source>5 % is usual for buildings.</source>
  <translation>建物では5 %が一般的です。</translation></message>
<message><source>By default 81 periods from 0.04 to 10 s.</source>
  <translation>既定では 0.04～10 秒の81周期です。</translation></message>
<message><source>Folder of bedrock motions</source>
  <translation>基盤入力地震動のフォルダ</translation></message>
<message><source>Bedrock motion files or archives</source>
  <translation>基盤入力地震動のファイルまたは圧縮ファイル</translation></message>
<message><source>Horizontal components used as outcrop motions: {count}.</source>
  <translation>露頭波として使う水平成分: {count} 個。</translation></message>
<message><source>For the spectral amplification. Without records, three motions are generated.</source>
  <translation>スペクトル増幅率に使います。記録がなければ模擬地震動を3波作ります。</translation></message>
<message><source>Levels of bedrock PGA (gal)</source>
  <translation>基盤の最大加速度のレベル (gal)</translation></message>
<message><source>Depth of the water table where a boring has none (m)</source>
  <translation>記載のないボーリングの地下水位 (m)</translation></message>
<message><source>Soil curves</source>
  <translation>動的変形特性</translation></message>
<message><source>A table would have {rows:,} rows, and the limit is {most:,}. Select fewer borings.</source>
  <translation>表が {rows:,} 行になり、上限の {most:,} 行を超えます。ボーリングを減らしてください。</translation></message>
<message><source>Strain passes 1 % in some borings ({counts}), where the method understates short periods. See "strain_pct".</source>
  <translation>ひずみが1 %を超えるボーリングがあり（{counts}）、この手法では短周期が過小になります。「strain_pct」を確認してください。</translation></message>
<message><source>The analysis did not settle at some levels of these borings: {names}.</source>
  <translation>次のボーリングでは、一部のレベルで計算が収束しませんでした: {names}。</translation></message>
<message><source>Give up to {count} levels between 0 and {most} gal, such as 100, 200, 400.</source>
  <translation>レベルは 100, 200, 400 のように、0～{most} gal で {count} 個まで指定してください。</translation></message>
<message><source>These curves were not given, so Darendeli's are used: {names}.</source>
  <translation>次の曲線は指定がないため、Darendeli の曲線を使います: {names}。</translation></message>
<message><source>Fields "curve", "strain", "g_ratio" and "damping", as fractions. The default is Darendeli (2001).</source>
  <translation>フィールドは「curve」「strain」「g_ratio」「damping」で、%ではなく小数で書きます。既定は Darendeli (2001) です。</translation></message>
<message><source>Give at most {most} records as bedrock motions.</source>
  <translation>基盤入力地震動の記録は {most} 個までにしてください。</translation></message>
<message><source>Every row of the soil curves needs strain, g_ratio and damping as fractions, not in %.</source>
  <translation>動的変形特性の各行には、strain、g_ratio、damping を%ではなく小数で書いてください。</translation></message>
<message><source>No layer has these curves' names or soil classes: {names}.</source>
  <translation>次の曲線名や土質区分に該当する層がありません: {names}。</translation></message>
<message><source>Some facilities lie outside the area, and are not counted.</source>
  <translation>範囲外にある施設は数えていません。</translation></message>
<message><source>Not assessed</source>
  <translation>判定不能</translation></message>
<message><source>{label}, or higher</source>
  <translation>{label}、またはそれ以上</translation></message>
<message><source>A real earthquake's map or a scenario's, in PGA or in intensity.</source>
  <translation>実際の地震または想定地震の、最大加速度か震度の分布図です。</translation></message>
<message><source>In place of a map: the acceleration of the surface at every log, such as 200 or 350.</source>
  <translation>分布図の代わりに、すべての柱状図に与える地表面の加速度です（200、350など）。</translation></message>
<message><source>For the road bridge specification. Type II is that of a shallow earthquake below Mw 7.5.</source>
  <translation>道路橋示方書の方法で使います。Mw 7.5未満の浅い地震はタイプIIとします。</translation></message>
<message><source>Road bridge specification (2017)</source>
  <translation>道路橋示方書（2017年）</translation></message>
<message><source>From the earthquake</source>
  <translation>地震から判断</translation></message>
<message><source>Type I (trench)</source>
  <translation>タイプI（海溝型）</translation></message>
<message><source>Type II (inland)</source>
  <translation>タイプII（内陸直下型）</translation></message>
<message><source>"{layer}" is not a map of intensity, or of PGA in gal. Choose one that is.</source>
  <translation>「{layer}」は震度や最大加速度（gal）の分布図ではありません。どちらかの分布図を選んでください。</translation></message>
<message><source>Map of shaking</source>
  <translation>揺れの分布図</translation></message>
<message><source>One acceleration (gal)</source>
  <translation>一律の加速度 (gal)</translation></message>
<message><source>Type of motion</source>
  <translation>地震動のタイプ</translation></message>
<message><source>Moment magnitude</source>
  <translation>モーメントマグニチュード</translation></message>
<message><source>Give either a map of shaking or one acceleration.</source>
  <translation>揺れの分布図か一律の加速度の、どちらか一方を指定してください。</translation></message>
<message><source>"{layer}" has no value at any log. Choose a map that covers them.</source>
  <translation>「{layer}」は、どの柱状図の位置にも値がありません。柱状図の範囲を含む分布図を選んでください。</translation></message>
<message><source>Logs just off the map of shaking, as in a harbour, take a value from within {km:g} km: {count:,}.</source>
  <translation>港湾など揺れの分布図のすぐ外にあるため、{km:g} km以内の値を使った柱状図：{count:,}本。</translation></message>
<message><source>No magnitude is known, so the motion is taken as type I, which liquefies more ground.</source>
  <translation>マグニチュードが不明のため、より液状化しやすいタイプIの地震動としました。</translation></message>
<message><source>Japan's hazard maps use the first.</source>
  <translation>国内のハザードマップでは、通常は道路橋示方書の方法を使います。</translation></message>
<message><source>By default the map's.</source>
  <translation>既定では分布図の地震の値を使います。</translation></message>
<message><source>"{layer}" does not say what it holds. It is taken as JMA intensity.</source>
  <translation>「{layer}」には値の種類の記録がありません。気象庁の計測震度とみなします。</translation></message>
<message><source>"{layer}" does not say what it holds. It is taken as PGA in gal.</source>
  <translation>「{layer}」には値の種類の記録がありません。最大加速度（gal）とみなします。</translation></message>
<message><source>The moment magnitude is not known, and is taken as {mw:g}. Give it if you can.</source>
  <translation>モーメントマグニチュードが不明のため、{mw:g}としました。分かれば指定してください。</translation></message>
<message><source>"{layer}" is under 2 gal at every log. If it is in g, convert it to gal.</source>
  <translation>「{layer}」は、すべての柱状図の位置で2 gal未満です。単位がgであれば、galに換算してください。</translation></message>
<message><source>Some penetration tests belong to no boring.</source>
  <translation>対応するボーリングのない標準貫入試験があります。</translation></message>
<message><source>No water level is positive, so −1.5 is read as 1.5 m below the ground.</source>
  <translation>地下水位に正の値がないため、−1.5は地表面下1.5 mとして読みます。</translation></message>
<message><source>The penetration tests need the fields "boring", "depth_m" and "n_value". "{layer}" has: {fields}.</source>
  <translation>標準貫入試験の表には、フィールド「boring」「depth_m」「n_value」が必要です。「{layer}」のフィールド：{fields}。</translation></message>
<message><source>Each layer counts as one test, with its mean N-value, which hides its loosest part. Give the table of penetration tests too, or the XML files.</source>
  <translation>各層を平均N値の試験1回として扱うため、層の中の最も緩い部分は反映されません。標準貫入試験の表も指定するか、XMLファイルを指定してください。</translation></message>
<message><source>"{field}" is read as a percentage, though all its values are under 1.</source>
  <translation>「{field}」の値はすべて1未満ですが、百分率として読みます。</translation></message>
<message><source>Impossible values of "{field}" were replaced by the customary ones: {count}.</source>
  <translation>「{field}」のあり得ない値を、土質名による概略値に置き換えました：{count} 件。</translation></message>
<message><source>Chance that PL exceeds 5</source>
  <translation>PL値が5を超える確率</translation></message>
<message><source>No log in the area could be assessed, so there is no map and no sheet.</source>
  <translation>範囲内に判定できた柱状図がないため、地図と資料は作成しません。</translation></message>
<message><source>Names, with commas between. The report also draws the worst logs, and those selected in the borings.</source>
  <translation>名前をカンマで区切って指定します。レポートには、PL値の大きい柱状図と、ボーリングのレイヤで選択中のものも描きます。</translation></message>
<message><source>Logs to draw in the report</source>
  <translation>レポートに描く柱状図</translation></message>
<message><source>No log has these names, so they are not drawn: {names}.</source>
  <translation>次の名前の柱状図はないため、描きません：{names}。</translation></message>
<message><source>The first {shown} of the {count:,} chosen logs are drawn.</source>
  <translation>指定された{count:,}本のうち、最初の{shown}本を描きます。</translation></message>
<message><source>Not known, or outside the area</source>
  <translation>不明、または区域外</translation></message>
<message><source>Not known</source>
  <translation>不明</translation></message>
<message><source>The name fits several recordings. Give it with its folder and extension.</source>
  <translation>この名前に該当する記録が複数あります。フォルダ名と拡張子も付けて指定してください。</translation></message>
<message><source>As the files say</source>
  <translation>ファイルの記載に従う</translation></message>
<message><source>Velocity</source>
  <translation>速度</translation></message>
<message><source>Acceleration</source>
  <translation>加速度</translation></message>
<message><source>Displacement</source>
  <translation>変位</translation></message>
<message><source>There is no recording.</source>
  <translation>記録がありません。</translation></message>
<message><source>Several sites name the same recording.</source>
  <translation>複数の地点が同じ記録を指しています。</translation></message>
<message><source>File name field</source>
  <translation>ファイル名のフィールド</translation></message>
<message><source>Quantity recorded</source>
  <translation>記録の物理量</translation></message>
<message><source>Order of unnamed columns</source>
  <translation>名前のない列の順序</translation></message>
<message><source>No name in "{field}" ({names}) fits a file ({files}). Check the field and the folder.</source>
  <translation>「{field}」のどの名前（{names}）もファイル（{files}）に該当しません。フィールドとフォルダを確認してください。</translation></message>
<message><source>Files that no site names: {count} ({names}).</source>
  <translation>どの地点からも指定されていないファイル: {count} 件（{names}）。</translation></message>
<message><source>By default "file", or the site code.</source>
  <translation>既定では「file」、なければ地点コードです。</translation></message>
<message><source>Folder of recordings</source>
  <translation>微動記録のフォルダ</translation></message>
<message><source>Recording files or archives</source>
  <translation>微動記録のファイルまたは圧縮ファイル</translation></message>
<message><source>What the sensor measures. H/V is the same for each.</source>
  <translation>センサーが測る量です。H/Vはどれでも同じです。</translation></message>
<message><source>A model file brings its own.</source>
  <translation>モデルファイルを指定すると、その設定を使います。</translation></message>
<message><source>The spectrum does not cover {low:g} to {high:g} Hz. Narrow the band of the comparison.</source>
  <translation>スペクトルが {low:g}～{high:g} Hz を含んでいません。比較する帯域を狭めてください。</translation></message>
<message><source>Microtremor spectra</source>
  <translation>常時微動のスペクトル</translation></message>
<message><source>Vs raster (m/s)</source>
  <translation>Vsラスタ (m/s)</translation></message>
<message><source>Station whose record to use</source>
  <translation>記録を使う観測点</translation></message>
<message><source>Lowest frequency compared (Hz)</source>
  <translation>比較する最低振動数 (Hz)</translation></message>
<message><source>Highest frequency compared (Hz)</source>
  <translation>比較する最高振動数 (Hz)</translation></message>
<message><source>Quantity compared</source>
  <translation>比較する物理量</translation></message>
<message><source>{reason} Sites: {count} ({names}).</source>
  <translation>{reason} 該当地点: {count} 件（{names}）。</translation></message>
<message><source>It is not known whether the microtremor is velocity or acceleration. It was taken as acceleration, and the similarity is wrong if it is not. Compute the spectra again with the quantity set.</source>
  <translation>常時微動が速度か加速度か不明です。加速度として扱いましたが、違っていれば類似度は誤りです。物理量を設定してスペクトルを計算し直してください。</translation></message>
<message><source>Vs is missing, or outside 30 to 4,000 m/s.</source>
  <translation>Vsがないか、30～4,000 m/s の範囲外です。</translation></message>
<message><source>The record used is {name}.</source>
  <translation>使用した記録は {name} です。</translation></message>
<message><source>The output of "Microtremor spectra".</source>
  <translation>「常時微動のスペクトル」の出力です。</translation></message>
<message><source>By default "vs", "avs30" or "vs30".</source>
  <translation>既定では「vs」「avs30」「vs30」です。</translation></message>
<message><source>Used where the field is empty.</source>
  <translation>フィールドが空の地点に使います。</translation></message>
<message><source>By default the nearest to the sites.</source>
  <translation>既定では地点に最も近い観測点です。</translation></message>
<message><source>The spectra were smoothed with different bandwidths, so their similarities are not alike.</source>
  <translation>スペクトルの平滑化のバンド幅がそろっていないため、類似度を同じようには比べられません。</translation></message>
<message><source>No site has both a spectrum and a Vs from 30 to 4,000 m/s. Check the field and unit.</source>
  <translation>スペクトルと 30～4,000 m/s のVsの両方がある地点がありません。フィールドと単位を確認してください。</translation></message>
<message><source>"{layer}" holds no spectra. Choose the output of "Microtremor spectra".</source>
  <translation>「{layer}」にスペクトルがありません。「常時微動のスペクトル」の出力を選んでください。</translation></message>
<message><source>Choose the field that holds Vs, or give a Vs raster.</source>
  <translation>Vsのフィールドを選ぶか、Vsラスタを指定してください。</translation></message>
<message><source>Vs is taken from "{field}".</source>
  <translation>Vsは「{field}」から取ります。</translation></message>
<message><source>No record is from that station. The stations are: {names}.</source>
  <translation>その観測点の記録はありません。観測点一覧: {names}。</translation></message>
<message><source>These records are of several earthquakes, or have no positions to choose by: {names}. Give one record an earthquake.</source>
  <translation>次の記録は複数の地震のものか、位置がなく選べません: {names}。1つの地震につき記録を1つ指定してください。</translation></message>
<message><source>Station {name} is {distance:,.0f} km from the nearest site, so its record may not represent them.</source>
  <translation>観測点 {name} は最も近い地点から {distance:,.0f} km 離れており、その記録は各地点を代表しない可能性があります。</translation></message>
<message><source>Fit microtremor intensity model</source>
  <translation>常時微動による震度モデルの推定</translation></message>
<message><source>Its site code fits no site, or several.</source>
  <translation>地点コードに該当する地点がないか、複数あります。</translation></message>
<message><source>The site lacks a spectrum or a Vs.</source>
  <translation>この地点にはスペクトルまたはVsがありません。</translation></message>
<message><source>Regresses observed intensity on 1/Vs and the similarity of microtremor and earthquake spectra.</source>
  <translation>観測震度を、1/Vs と、常時微動と地震動のスペクトルの類似度で回帰します。</translation></message>
<message><source>The intensities are a field of the spectra, or a table with a row for each site and earthquake. Each earthquake has its own constant, and needs a record: name it by its date or origin time, or by the record's file or folder.</source>
  <translation>震度は、スペクトルのレイヤのフィールドか、地点・地震ごとに1行の表で与えます。地震ごとに定数項を持ち、記録が1つ必要です。地震は日付や発震時刻、または記録のファイル名やフォルダ名で指定します。</translation></message>
<message><source>The leave-one-out error is given beside that of Vs alone, which shows whether the similarity helps.</source>
  <translation>1点除外の誤差をVsだけの場合と並べて示すので、類似度が役立つかどうかがわかります。</translation></message>
<message><source>It is the only observation of its earthquake.</source>
  <translation>その地震の観測値がこの1つしかありません。</translation></message>
<message><source>The intensities are of "{name}", but the record is of {event}.</source>
  <translation>震度は「{name}」のものですが、記録は {event} のものです。</translation></message>
<message><source>Table of intensities</source>
  <translation>震度の表</translation></message>
<message><source>Intensity field of the table</source>
  <translation>表の震度のフィールド</translation></message>
<message><source>Earthquake field of the table</source>
  <translation>表の地震のフィールド</translation></message>
<message><source>Site code field of the table</source>
  <translation>表の地点コードのフィールド</translation></message>
<message><source>Site code field of the spectra</source>
  <translation>スペクトルの地点コードのフィールド</translation></message>
<message><source>Microtremor intensity model</source>
  <translation>常時微動による震度モデル</translation></message>
<message><source>Constant, for one earthquake</source>
  <translation>定数項（地震が1つの場合）</translation></message>
<message><source>Coefficient of 1/Vs</source>
  <translation>1/Vs の係数</translation></message>
<message><source>Coefficient of the similarity</source>
  <translation>類似度の係数</translation></message>
<message><source>t value of 1/Vs</source>
  <translation>1/Vs のt値</translation></message>
<message><source>t value of the similarity</source>
  <translation>類似度のt値</translation></message>
<message><source>R² within earthquakes</source>
  <translation>地震内の決定係数 R²</translation></message>
<message><source>Leave-one-out error</source>
  <translation>1点除外の誤差</translation></message>
<message><source>Leave-one-out error of Vs alone</source>
  <translation>Vsだけの場合の1点除外の誤差</translation></message>
<message><source>1 if the similarity helps</source>
  <translation>類似度が役立つ場合は1</translation></message>
<message><source>Number of observations used</source>
  <translation>使用した観測値の数</translation></message>
<message><source>No record is of the earthquake "{name}". Name it by its date, file or folder.</source>
  <translation>地震「{name}」の記録がありません。日付、ファイル名、フォルダ名のいずれかで指定してください。</translation></message>
<message><source>A coefficient is negative, so softer or resonant ground would shake less. Check the data.</source>
  <translation>係数が負で、軟らかい地盤や共振する地盤ほど揺れにくいことになります。データを確認してください。</translation></message>
<message><source>With {count} sites the coefficients are rough.</source>
  <translation>{count} 地点では係数は概略の値です。</translation></message>
<message><source>Choose the site code fields of both the spectra and the table.</source>
  <translation>スペクトルと表の両方で、地点コードのフィールドを選んでください。</translation></message>
<message><source>The intensity that was observed at each site.</source>
  <translation>各地点で観測された震度です。</translation></message>
<message><source>Joined to the spectra by site code.</source>
  <translation>地点コードでスペクトルと結合します。</translation></message>
<message><source>Import boring logs (XML)</source>
  <translation>ボーリング柱状図（XML）の読み込み</translation></message>
<message><source>Reads Japan's boring exchange XML into a point layer and a table of layers, for the site response.</source>
  <translation>ボーリング交換用データ（XML）を、地盤応答の計算に使うポイントレイヤと地層の表に読み込みます。</translation></message>
<message><source>Give a folder, files or archives. Versions 1.10 to 4.00 are read, and positions on the Tokyo datum are shifted. The names and telephone numbers of the engineers are not read.</source>
  <translation>フォルダ、ファイル、圧縮ファイルを指定します。バージョン1.10～4.00に対応し、日本測地系の座標は変換します。技術者の氏名や電話番号は読み込みません。</translation></message>
<message><source>Each layer has its mean N-value, its measured Vs if any, and a class in "soil". The log lists the soil names that were not recognised: fill in their "soil" before going on, or they count as sand.</source>
  <translation>各層に平均N値、実測があればVs、「soil」に土質区分が入ります。判別できなかった土質名はログに出ます。次へ進む前に「soil」を入力してください。空欄は砂質土として扱います。</translation></message>
<message><source>A delivery's laboratory results (STB*.XML) go to the layers and penetration tests of their own stratum. The water level is the median reading of free water, or else of mud or confined water.</source>
  <translation>成果品の土質試験結果（STB*.XML）は、同じ地層の土層と標準貫入試験に対応付けます。地下水位は自由水位の測定値の中央値とし、それがなければ泥水位または被圧水位の中央値とします。</translation></message>
<message><source>Divide layers so that each has one penetration test</source>
  <translation>貫入試験が1層に1つになるよう層を分ける</translation></message>
<message><source>Penetration tests</source>
  <translation>標準貫入試験の数</translation></message>
<message><source>Number of layers of unknown soil</source>
  <translation>土質不明の層の数</translation></message>
<message><source>Liquefaction from boring logs</source>
  <translation>ボーリング柱状図から液状化を判定</translation></message>
<message><source>With tables of borings: "boring", "depth_m" and "n_value". Without it a layer is one test.</source>
  <translation>ボーリングを表で指定するときに使います（「boring」「depth_m」「n_value」）。省略すると、1層を試験1回として扱います。</translation></message>
<message><source>For logs that have no water level and no neighbour with one. If empty, they are not assessed.</source>
  <translation>地下水位の記録がなく、近くの柱状図にもない場合に使います。空欄なら、その柱状図は判定しません。</translation></message>
<message><source>Give "{parameter}" if you know one.</source>
  <translation>分かれば「{parameter}」を指定してください。</translation></message>
<message><source>{reason} Not assessed: {count:,} ({names}).</source>
  <translation>{reason}判定不能：{count:,}本（{names}）。</translation></message>
<message><source>Screens a town's ground for liquefaction, from its boring logs and a map of shaking or one PGA.</source>
  <translation>ボーリング柱状図と、揺れの分布図または一律の加速度から、まちの液状化の可能性を簡易判定します。</translation></message>
<message><source>It gives FL at each penetration test, PL at each log, and a map of the chance that PL exceeds 5. Farther than 1 km from every assessed log the map is empty, which means not known.</source>
  <translation>標準貫入試験ごとのFL値、柱状図ごとのPL値、PL値が5を超える確率の分布図を求めます。判定できたどの柱状図からも1 kmより遠い場所は、不明として空欄にします。</translation></message>
<message><source>Laboratory results in a delivery are used. Without them a soil's name gives customary values, and a log without a water level takes its neighbours'. A log that stops short gives only a lower bound.</source>
  <translation>成果品に土質試験結果があれば使い、なければ土質名による概略値を使います。地下水位のない柱状図は近くの柱状図の水位を使います。掘進長が足りない柱状図のPL値は下限値です。</translation></message>
<message><source>Logs that stop short or lack tests, so that PL is only a lower bound: {count:,}.</source>
  <translation>掘進長や試験が足りず、PL値が下限値にとどまる柱状図：{count:,}本。</translation></message>
<message><source>Logs with no water level, which take a neighbour's or the assumed one: {count:,}.</source>
  <translation>地下水位の記録がなく、近くの柱状図の水位または仮定した水位を使った柱状図：{count:,}本。</translation></message>
<message><source>Logs that take a customary fines content from a soil's name: {count:,}.</source>
  <translation>細粒分含有率に土質名による概略値を使った柱状図：{count:,}本。</translation></message>
<message><source>These warnings and the layers are of all {count:,} logs. The finding and its tables are of the {inside:,} in the area.</source>
  <translation>以上の警告とレイヤは、読み込んだ{count:,}本すべてについてのものです。結果の要旨と表は、範囲内の{inside:,}本についてのものです。</translation></message>
<message><source>Assumed water level (m)</source>
  <translation>仮定する地下水位 (m)</translation></message>
<message><source>PL at the borings</source>
  <translation>ボーリング地点のPL値</translation></message>
<message><source>FL at the tests</source>
  <translation>試験深度ごとのFL値</translation></message>
<message><source>Number assessed</source>
  <translation>判定できた本数</translation></message>
<message><source>Number whose PL is a lower bound</source>
  <translation>PL値が下限値の本数</translation></message>
<message><source>Number not assessed</source>
  <translation>判定不能の本数</translation></message>
<message><source>Finding</source>
  <translation>結果の要旨</translation></message>
<message><source>Intensity from microtremors</source>
  <translation>常時微動から震度を推定</translation></message>
<message><source>The level is the model's own constant, which holds only for the earthquake it was fitted to.</source>
  <translation>震度の水準はモデルの定数項によります。これはモデルの推定に使った地震にしか当てはまりません。</translation></message>
<message><source>The level is anchored to the intensity {intensity:.2f} of station {station}, at site {site}.</source>
  <translation>震度の水準は、地点 {site} で観測点 {station} の計測震度 {intensity:.2f} に合わせました。</translation></message>
<message><source>Predicts and ranks intensity at surveyed sites from their microtremor spectra, Vs and one record.</source>
  <translation>常時微動のスペクトル、Vs、1つの地震記録から、調査地点の震度を予測して順位を付けます。</translation></message>
<message><source>Without a model file the published coefficients are used. They rest on 14 sites in one earthquake (R² 0.44), so the result is rough.</source>
  <translation>モデルファイルがなければ原論文の係数を使います。1つの地震の14地点に基づく値（R² 0.44）なので、結果は概略です。</translation></message>
<message><source>The level is anchored to the record's own intensity: at a site within 100 m of its station, or on ground of the Vs given for the station, or else as the mean of all sites. The rasters are kriged from the sites.</source>
  <translation>震度の水準は記録の計測震度に合わせます。観測点から100 m以内の地点、観測点のVsとして与えた地盤、全地点の平均の順に基準とします。ラスタは地点の値をクリギングしたものです。</translation></message>
<message><source>The record's intensity, at its station</source>
  <translation>記録の計測震度を観測点の値とする</translation></message>
<message><source>The record's intensity, as the mean of the sites</source>
  <translation>記録の計測震度を全地点の平均とする</translation></message>
<message><source>The model's own constant</source>
  <translation>モデルの定数項</translation></message>
<message><source>JMA intensity</source>
  <translation>計測震度</translation></message>
<message><source>The published coefficients rest on 14 sites in one earthquake, in Morioka in 1987 (R² 0.44). Fit a local model where intensities have been observed.</source>
  <translation>原論文の係数は、1987年の1つの地震における盛岡市の14地点に基づきます（R² 0.44）。震度の観測値がある地域では、その地域のモデルを推定してください。</translation></message>
<message><source>The model was fitted to spectra smoothed with bandwidth {bandwidth:g}, unlike these.</source>
  <translation>モデルはバンド幅 {bandwidth:g} で平滑化したスペクトルから推定したもので、このスペクトルとは異なります。</translation></message>
<message><source>Vs is well outside the range that the model was fitted to.</source>
  <translation>Vsがモデルの推定に使った範囲から大きく外れています。</translation></message>
<message><source>The level is anchored to the intensity {intensity:.2f} of station {station}, on ground of {vs:g} m/s.</source>
  <translation>震度の水準は、Vs {vs:g} m/s の地盤で観測点 {station} の計測震度 {intensity:.2f} に合わせました。</translation></message>
<message><source>The level is anchored to the intensity {intensity:.2f} of station {station}, as the mean of the sites. If the station's ground is not typical of them, give its Vs.</source>
  <translation>震度の水準は、全地点の平均を観測点 {station} の計測震度 {intensity:.2f} に合わせました。観測点の地盤が平均的でなければ、そのVsを指定してください。</translation></message>
<message><source>The model's own error is not known, so the standard deviation is only that of interpolation.</source>
  <translation>モデル自体の誤差が不明なため、標準偏差は補間の誤差だけを表します。</translation></message>
<message><source>Anchor of the intensities</source>
  <translation>震度の水準の決め方</translation></message>
<message><source>Vs at the record's station (m/s)</source>
  <translation>記録の観測点のVs (m/s)</translation></message>
<message><source>Intensity at the sites</source>
  <translation>各地点の震度</translation></message>
<message><source>Number of sites with an intensity</source>
  <translation>震度が得られた地点数</translation></message>
<message><source>Number of sites without one</source>
  <translation>得られなかった地点数</translation></message>
<message><source>Unrounded intensity of the record</source>
  <translation>記録の計測震度（丸める前）</translation></message>
<message><source>Constant used</source>
  <translation>使用した定数項</translation></message>
<message><source>What set the level</source>
  <translation>水準の決め方</translation></message>
<message><source>A map needs three sites with a position. Ask only for the intensity at the sites.</source>
  <translation>分布図には位置のある地点が3つ必要です。各地点の震度だけを出力してください。</translation></message>
<message><source>Some predictions differ from the record's intensity by more than 2. Check Vs and the level.</source>
  <translation>記録の計測震度と2以上違う予測値があります。Vsと震度の水準を確認してください。</translation></message>
<message><source>From "Fit microtremor intensity model". Without one, the published model is used.</source>
  <translation>「常時微動による震度モデルの推定」の出力です。空欄なら論文のモデルを使います。</translation></message>
<message><source>What sets the general level of the intensities.</source>
  <translation>震度の全体的な水準を何に合わせるかです。</translation></message>
<message><source>A window is left out if one second in it is this many times the median. 0 keeps all.</source>
  <translation>中央値のこの倍数を超える1秒間を含む区間を除きます。0ではすべて使います。</translation></message>
<message><source>The recording is shorter than a window, and was used whole.</source>
  <translation>記録が解析区間より短いため、全体を使いました。</translation></message>
<message><source>Most windows hold transients, and the quietest quarter was used.</source>
  <translation>ほとんどの区間に突発的なノイズがあるため、静かな4分の1を使いました。</translation></message>
<message><source>Windows with a gap or a dead component were left out.</source>
  <translation>欠測や無信号の成分がある区間を除きました。</translation></message>
<message><source>There is no vertical component, and so no H/V curve.</source>
  <translation>上下成分がないため、H/Vスペクトル比はありません。</translation></message>
<message><source>The columns are not named, and the last was taken as the vertical. Set their order.</source>
  <translation>列に名前がないため、最後の列を上下成分としました。列の順序を設定してください。</translation></message>
<message><source>The file states another quantity than the one that was set. The one set was used.</source>
  <translation>ファイルに書かれた物理量が設定と異なります。設定のほうを使いました。</translation></message>
<message><source>The file does not say whether it is velocity or acceleration. Set the quantity before mapping intensity.</source>
  <translation>ファイルに速度か加速度かの記載がありません。震度を推定する前に物理量を設定してください。</translation></message>
<message><source>The H/V curve has no reliable and clear peak, so "f0_hz" is doubtful.</source>
  <translation>H/Vスペクトル比に信頼できる明瞭なピークがないため、「f0_hz」は不確かです。</translation></message>
<message><source>Computes and stores each site's microtremor spectrum, with its H/V curve and peak frequency.</source>
  <translation>各地点の常時微動のスペクトルを計算して保存し、H/Vスペクトル比とピーク振動数も求めます。</translation></message>
<message><source>A field of the sites names each recording: delimited text, SAF or, with ObsPy, miniSEED and SAC. Where components are separate files, name any one, or what their names share.</source>
  <translation>記録は地点のフィールドでファイル名を指定します。区切りテキスト、SAF、ObsPyがあれば miniSEED と SAC を読めます。成分ごとにファイルが分かれている場合は、どれか1つの名前か、名前の共通部分を書きます。</translation></message>
<message><source>Save the output as a GeoPackage. "f0_hz" can serve in cokriging and station placement; "reliable" and "clear" are 1 where it passes SESAME's checks.</source>
  <translation>出力はGeoPackageで保存してください。「f0_hz」はコクリギングや観測点の配置に使えます。「reliable」と「clear」は、SESAMEの基準を満たすと1になります。</translation></message>
<message><source>Geometric mean</source>
  <translation>相乗平均</translation></message>
<message><source>Quadratic mean</source>
  <translation>二乗平均平方根</translation></message>
<message><source>A {suffix} file would cut the spectra short. Save as GeoPackage (.gpkg).</source>
  <translation>{suffix} ファイルではスペクトルが途中で切れます。GeoPackage (.gpkg) で保存してください。</translation></message>
<message><source>The band in which to seek the peak holds none of the frequencies. Widen it.</source>
  <translation>ピークを探す帯域に振動数が1つも入っていません。帯域を広げてください。</translation></message>
<message><source>Sites</source>
  <translation>地点</translation></message>
<message><source>Window length (s)</source>
  <translation>解析区間の長さ (s)</translation></message>
<message><source>Tapered share of a window</source>
  <translation>区間のうちテーパーをかける割合</translation></message>
<message><source>Limit for transients</source>
  <translation>突発的なノイズのしきい値</translation></message>
<message><source>Konno-Ohmachi bandwidth</source>
  <translation>Konno-Ohmachi のバンド幅</translation></message>
<message><source>Lowest frequency (Hz)</source>
  <translation>最低振動数 (Hz)</translation></message>
<message><source>Highest frequency (Hz)</source>
  <translation>最高振動数 (Hz)</translation></message>
<message><source>Number of frequencies</source>
  <translation>振動数の数</translation></message>
<message><source>Horizontals in H/V</source>
  <translation>H/Vの水平成分の合成法</translation></message>
<message><source>Seek the peak above (Hz)</source>
  <translation>ピークを探す下限 (Hz)</translation></message>
<message><source>Seek the peak below (Hz)</source>
  <translation>ピークを探す上限 (Hz)</translation></message>
<message><source>Table of curves</source>
  <translation>曲線の表</translation></message>
<message><source>Number of sites with a spectrum</source>
  <translation>スペクトルが得られた地点数</translation></message>
<message><source>Number of reliable curves</source>
  <translation>信頼できる曲線の数</translation></message>
<message><source>Number of clear peaks</source>
  <translation>明瞭なピークの数</translation></message>
<message><source>The sites have no positions, so the output is a plain table.</source>
  <translation>地点に位置がないため、出力はジオメトリのない表になります。</translation></message>
<message><source>A recording is cut into pieces of this length. Deep soil needs longer ones.</source>
  <translation>記録をこの長さの区間に分けます。堆積層が厚いほど長くします。</translation></message>
<message><source>Site response from boring logs</source>
  <translation>ボーリング柱状図から地盤応答を計算</translation></message>
<message><source>AVS30 is from N-values at {count} borings, and was multiplied by {factor:g}. Half of such values are still off by a quarter or more, and one in ten by over half.</source>
  <translation>{count}本のボーリングのAVS30はN値からの推定で、{factor:g}倍に補正しました。それでも半数は4分の1以上、10本に1本は5割以上ずれます。</translation></message>
<message><source>AVS30 is from N-values at {count} borings. PS logging typically gives {factor:g} times as much, so the amplification is overstated. "Correct AVS30 from N-values" removes that bias.</source>
  <translation>{count}本のボーリングのAVS30はN値からの推定です。PS検層では通常その{factor:g}倍になるため、増幅率は過大です。「N値によるAVS30を補正する」でこの偏りを除けます。</translation></message>
<message><source>Computes each boring's predominant frequency, ground class, AVS30 and amplification.</source>
  <translation>ボーリング地点ごとに卓越振動数、地盤種別、AVS30、増幅率を計算します。</translation></message>
<message><source>Give the two outputs of the boring import, or your own points and a table with one row a layer: thickness or depth, and Vs or N-value and soil. A last row without a thickness is the half-space.</source>
  <translation>柱状図の読み込みの2つの出力か、手持ちの地点と1層1行の表を指定します。表には層厚または深度と、VsまたはN値と土質が必要です。層厚のない最終行は半無限の基盤とします。</translation></message>
<message><source>"f0_hz" is the first peak of the SH transfer function, and "fpeak_hz" the highest. "arv" is the amplification of PGV over Vs 600 m/s. "flags" marks logs that stop above bedrock or above 30 m.</source>
  <translation>「f0_hz」はSH波伝達関数の1次ピーク、「fpeak_hz」は最大ピークの振動数です。「arv」はVs 600 m/sの地盤に対する最大速度の増幅率です。「flags」は基盤や深さ30 mに達していない柱状図を示します。</translation></message>
<message><source>Asking for the spectral amplification runs equivalent-linear analyses at several levels, which takes much longer. The scenario tool reads that table.</source>
  <translation>スペクトル増幅率を出力すると、複数の入力レベルで等価線形解析を行うため、かなり時間がかかります。この表は想定地震のツールで使えます。</translation></message>
<message><source>Correct AVS30 from N-values</source>
  <translation>N値によるAVS30を補正する</translation></message>
<message><source>Site response</source>
  <translation>地盤応答</translation></message>
<message><source>Velocity profiles</source>
  <translation>速度構造</translation></message>
<message><source>Transfer functions</source>
  <translation>伝達関数</translation></message>
<message><source>Spectral amplification</source>
  <translation>スペクトル増幅率</translation></message>
<message><source>Median predominant frequency (Hz)</source>
  <translation>卓越振動数の中央値 (Hz)</translation></message>
<message><source>Median AVS30 (m/s)</source>
  <translation>AVS30の中央値 (m/s)</translation></message>
<message><source>N-values give too low an AVS30. This raises it by the usual gap to PS logging.</source>
  <translation>N値から求めたAVS30は低めになります。PS検層との平均的な差だけ引き上げます。</translation></message>
<message><source>Station terms from past earthquakes</source>
  <translation>過去の地震から観測点補正値を推定</translation></message>
<message><source>The station or the earthquake is not named.</source>
  <translation>観測点または地震の名前がありません。</translation></message>
<message><source>The station already has a value for this earthquake.</source>
  <translation>この地震のこの観測点の値がすでにあります。</translation></message>
<message><source>Learns how much harder or softer each station shakes than its surroundings, for the intensity map to use.</source>
  <translation>各観測点が周囲よりどれだけ揺れやすいか、揺れにくいかを推定します。結果は震度分布図で使います。</translation></message>
<message><source>Give one row for each station and earthquake, as "Import observations" writes them. With the fields ev_lon, ev_lat, ev_depth and ev_mag, the terms also follow the size and direction of the next earthquake.</source>
  <translation>「公開観測データの読み込み」の出力のように、観測点・地震ごとに1行で与えます。ev_lon、ev_lat、ev_depth、ev_mag のフィールドがあれば、補正値は次の地震の規模や到来方向にも対応します。</translation></message>
<message><source>"term" is in intensity, or in natural logarithms for PGA, PGV and SI. Save the layer as a GeoPackage.</source>
  <translation>「term」の単位は震度で、PGA・PGV・SI値では自然対数です。レイヤはGeoPackageで保存してください。</translation></message>
<message><source>The value is grossly unlike its neighbours'.</source>
  <translation>値が周囲の観測点と大きく食い違います。</translation></message>
<message><source>Some station codes hold unreadable characters, so they count as other stations: {codes}. Check the file and its encoding.</source>
  <translation>読めない文字を含む観測点コードがあり、別の観測点として扱われます：{codes}。ファイルとその文字コードを確認してください。</translation></message>
<message><source>Some station codes occur at places more than 3 km apart. Each place gets its own term.</source>
  <translation>同じ観測点コードが3 km以上離れた場所にあります。場所ごとに別の補正値を求めます。</translation></message>
<message><source>Without ev_lon and ev_lat, the terms also hold the average distance to the past earthquakes.</source>
  <translation>ev_lon と ev_lat がないため、補正値には過去の地震までの平均的な距離の影響も含まれます。</translation></message>
<message><source>Only terms of intensity, PGA, PGV or SI can be turned into an amplification.</source>
  <translation>増幅率に換算できるのは、震度・PGA・PGV・SI値の補正値だけです。</translation></message>
<message><source>Term between the stations</source>
  <translation>観測点間を補間した補正値</translation></message>
<message><source>Term as an amplification factor</source>
  <translation>増幅率に換算した補正値</translation></message>
<message><source>Standard deviation of the terms</source>
  <translation>補正値の標準偏差</translation></message>
<message><source>{count} values add little and were not used: their earthquakes have few stations, or the history is very long.</source>
  <translation>{count} 個の値は、その地震の観測点が少ないか履歴が非常に長く、寄与が小さいため使いませんでした。</translation></message>
<message><source>A shapefile cuts the "history" field short, which makes the intensity map less accurate. Use a GeoPackage.</source>
  <translation>シェープファイルでは「history」フィールドが途中で切れ、震度分布図の精度が下がります。GeoPackageを使ってください。</translation></message>
<message><source>A row for each station and earthquake.</source>
  <translation>観測点と地震の組ごとに1行です。</translation></message>
<message><source>Fault inversion</source>
  <translation>断層の逆解析</translation></message>
<message><source>Finds the place and strike of a crustal earthquake's fault from intensity, PGA or PGV at stations.</source>
  <translation>観測点の震度・PGA・PGVから、内陸地殻内地震の断層の位置と走向を推定します。</translation></message>
<message><source>The fault is a vertical rectangle. The default method gives a 90 % interval for the strike, and "status" is "unresolved" when the stations cannot tell. Dipping faults can mislead it.</source>
  <translation>断層は鉛直な矩形とします。既定の手法では走向の90 %区間を示し、観測値から決められないときは「status」が「unresolved」になります。傾斜した断層では誤ることがあります。</translation></message>
<message><source>With a focal mechanism, it chooses between the two dipping planes, and "plane_p" is the chance that it is right.</source>
  <translation>発震機構解を与えると、2つの節面から断層面を選びます。「plane_p」はその選択が正しい確率です。</translation></message>
<message><source>PGV shows the fault best. Where a station has it, the default method uses it alone.</source>
  <translation>断層を最もよく表すのはPGVです。PGVのある観測点では、既定の手法はPGVだけを使います。</translation></message>
<message><source>"Scenario earthquake" takes the trace as it is.</source>
  <translation>断層線は「想定地震」にそのまま使えます。</translation></message>
<message><source>Bayesian, for real data</source>
  <translation>ベイズ推定（実データ向け）</translation></message>
<message><source>Genetic algorithm (Kurita et al.)</source>
  <translation>遺伝的アルゴリズム（Kurita ほか）</translation></message>
<message><source>Choose a field of intensity, PGA or PGV.</source>
  <translation>震度・PGA・PGVのいずれかのフィールドを選んでください。</translation></message>
<message><source>The genetic algorithm cannot use a mechanism. Choose the Bayesian method.</source>
  <translation>遺伝的アルゴリズムでは発震機構解を使えません。ベイズ法を選んでください。</translation></message>
<message><source>The genetic algorithm does not use PGV.</source>
  <translation>遺伝的アルゴリズムではPGVを使いません。</translation></message>
<message><source>Give either AVS30 or an amplification, not both.</source>
  <translation>AVS30と増幅率は、どちらか一方だけを指定してください。</translation></message>
<message><source>{count} stations have no usable AVS30 or amplification, and get the typical one.</source>
  <translation>{count} 点の観測点はAVS30や増幅率が使えないため、代表的な値を使います。</translation></message>
<message><source>PGA field (gal)</source>
  <translation>PGAのフィールド (gal)</translation></message>
<message><source>PGV field (cm/s)</source>
  <translation>PGVのフィールド (cm/s)</translation></message>
<message><source>Bayesian: also find the length</source>
  <translation>ベイズ推定: 長さも推定する</translation></message>
<message><source>Genetic: the trace need not pass through the epicentre</source>
  <translation>遺伝的アルゴリズム: 断層線が震央を通らなくてもよい</translation></message>
<message><source>Genetic: individuals</source>
  <translation>遺伝的アルゴリズム: 個体数</translation></message>
<message><source>Genetic: generations</source>
  <translation>遺伝的アルゴリズム: 世代数</translation></message>
<message><source>Strike (°)</source>
  <translation>走向 (°)</translation></message>
<message><source>Start of the 90 % interval</source>
  <translation>90 %区間の始点</translation></message>
<message><source>End of the 90 % interval</source>
  <translation>90 %区間の終点</translation></message>
<message><source>1 if the strike is resolved</source>
  <translation>走向が決まった場合は1</translation></message>
<message><source>Status</source>
  <translation>状態</translation></message>
<message><source>Length (km)</source>
  <translation>長さ (km)</translation></message>
<message><source>Width (km)</source>
  <translation>幅 (km)</translation></message>
<message><source>Dip (°)</source>
  <translation>傾斜角（°）</translation></message>
<message><source>Chance that the plane is the fault</source>
  <translation>その面が断層面である確率</translation></message>
<message><source>Stations used</source>
  <translation>使用した観測点</translation></message>
<message><source>Choose this, PGA, or both.</source>
  <translation>これとPGAの一方または両方を選びます。</translation></message>
<message><source>Choose this, intensity, or both.</source>
  <translation>これと震度の一方または両方を選びます。</translation></message>
<message><source>{measure} is far from what the relation predicts. Check its unit and the magnitude.</source>
  <translation>{measure}が距離減衰式の予測から大きく外れています。単位とマグニチュードを確認してください。</translation></message>
<message><source>A record needs an intensity, and one positive response at each period that the others have.</source>
  <translation>記録には、計測震度と、他の記録と同じ周期ごとに正の応答値が1つ必要です。</translation></message>
<message><source>Fit intensity to spectra</source>
  <translation>応答スペクトルと震度の回帰</translation></message>
<message><source>By default the best by AIC. For scenarios, 10 or fewer is safest.</source>
  <translation>既定ではAICで選びます。想定地震に使うなら10以下が安全です。</translation></message>
<message><source>{count} records in {layer}</source>
  <translation>{layer} の {count} 記録</translation></message>
<message><source>Fits the regression that turns a response spectrum into JMA intensity, for use in scenarios.</source>
  <translation>応答スペクトルから計測震度を求める回帰式を推定します。結果は想定地震で使います。</translation></message>
<message><source>The input is the table of "Response spectra from records", at 5 % damping. Four forms and up to eight groupings of the periods are ranked by AIC, and checked on stations left out of the fit.</source>
  <translation>入力は「強震記録から応答スペクトルを計算」の表（減衰定数5 %）です。4つの式の形と最大8通りの周期のまとめ方をAICで順位付けし、推定に使わなかった観測点で検証します。</translation></message>
<message><source>The best by AIC</source>
  <translation>AICが最小のもの</translation></message>
<message><source>The regression needs acceleration spectra at 5 % damping. Compute them again.</source>
  <translation>回帰には減衰定数5 %の加速度応答スペクトルが必要です。計算し直してください。</translation></message>
<message><source>Form</source>
  <translation>式の形</translation></message>
<message><source>Groups of periods</source>
  <translation>周期のグループ数</translation></message>
<message><source>Forms compared</source>
  <translation>式の比較</translation></message>
<message><source>r, left out</source>
  <translation>r（検証）</translation></message>
<message><source>RMSE, left out</source>
  <translation>RMSE（検証）</translation></message>
<message><source>The records span only intensity {low:.1f} to {high:.1f}. The model may fail outside that.</source>
  <translation>記録の計測震度は {low:.1f}～{high:.1f} の範囲だけです。その外ではモデルが合わないことがあります。</translation></message>
<message><source>Fields "station", "period_s", "h_mean" and "i_raw".</source>
  <translation>フィールドは「station」「period_s」「h_mean」「i_raw」です。</translation></message>
<message><source>Whether the regression is of logarithms, and has a constant.</source>
  <translation>対数で回帰するか、定数項を含めるかです。</translation></message>
<message><source>Scenario earthquake</source>
  <translation>想定地震</translation></message>
<message><source>Response spectra</source>
  <translation>応答スペクトル</translation></message>
<message><source>Maps the intensity, PGA, PGV and response spectra that an earthquake on a given fault would cause.</source>
  <translation>与えた断層で地震が起きた場合の震度、PGA、PGV、応答スペクトルの分布を求めます。</translation></message>
<message><source>Give a fault line, a rupture file or an epicentre, and a magnitude. Describe the ground by an AVS30 raster, or by the spectral amplification of borings.</source>
  <translation>断層線、断層ファイル、震央のいずれかと、マグニチュードを指定します。地盤はAVS30ラスタか、ボーリング地点のスペクトル増幅率で与えます。</translation></message>
<message><source>Values are medians. A real earthquake scatters about them by the standard deviation, which is large.</source>
  <translation>値は中央値です。実際の地震は標準偏差の分だけ、大きくばらつきます。</translation></message>
<message><source>Give the earthquake's magnitude.</source>
  <translation>地震のマグニチュードを指定してください。</translation></message>
<message><source>What the main map shows</source>
  <translation>主な分布図に示す量</translation></message>
<message><source>Periods of the response spectrum (s)</source>
  <translation>応答スペクトルの周期 (s)</translation></message>
<message><source>AVS30 field of the points</source>
  <translation>推定地点のAVS30のフィールド</translation></message>
<message><source>Response spectra, a band a period</source>
  <translation>応答スペクトル（1バンド1周期）</translation></message>
<message><source>The others are outputs of their own.</source>
  <translation>ほかの指標は別の出力で得られます。</translation></message>
<message><source>For example 0.2, 1, 3.</source>
  <translation>例: 0.2, 1, 3。</translation></message>
<message><source>Update attenuation as stations report</source>
  <translation>距離減衰式の逐次更新</translation></message>
<message><source>Where only the stations that shook most report, the far ones flatten the relation.</source>
  <translation>強く揺れた観測点だけが報告する場合、遠方の観測点が減衰を緩く見せます。</translation></message>
<message><source>Without one, the covariance is updated too.</source>
  <translation>指定しなければ共分散も更新します。</translation></message>
<message><source>Updates an earthquake's attenuation relation and spatial covariance with each station that reports.</source>
  <translation>観測値が届くたびに、その地震の距離減衰式と空間共分散を更新します。</translation></message>
<message><source>The relation is ln A = b0 + b1 r − ln(r + c), with r the hypocentral distance. Give the saved state to the next run to go on from it: stations already taken are not counted twice.</source>
  <translation>式は ln A = b0 + b1 r − ln(r + c) で、r は震源距離です。保存した状態を次の実行に渡すと続きから更新し、取り込み済みの観測点は重複して数えません。</translation></message>
<message><source>Give the trend and variogram to "Kriging" as its variogram file to redraw the map.</source>
  <translation>トレンドとバリオグラムを「クリギング」のバリオグラムファイルに指定すると、分布図を更新できます。</translation></message>
<message><source>Stations already taken, and not counted again: {count}.</source>
  <translation>取り込み済みのため数えなかった観測点: {count} 点。</translation></message>
<message><source>These stations were already taken with another value, which is kept: {names}.</source>
  <translation>次の観測点は別の値で取り込み済みのため、元の値を使います: {names}。</translation></message>
<message><source>Give the epicentre, or a state to resume from.</source>
  <translation>震央か、再開する状態ファイルを指定してください。</translation></message>
<message><source>The variogram was fitted with another transform. Choose one fitted to this measure.</source>
  <translation>このバリオグラムは別の変換で推定されています。この指標で推定したものを選んでください。</translation></message>
<message><source>The state is of {measure}. Choose a field of that measure.</source>
  <translation>この状態ファイルは{measure}のものです。同じ指標のフィールドを選んでください。</translation></message>
<message><source>The starting values, the saturation and the variogram are those of the saved state.</source>
  <translation>初期値、近距離の飽和項、バリオグラムは、保存した状態のものを使います。</translation></message>
<message><source>The state is of an earthquake {distance:,.0f} km from this one. Start without it.</source>
  <translation>この状態ファイルは {distance:,.0f} km 離れた地震のものです。指定せずに始めてください。</translation></message>
<message><source>The hypocentre has moved by {distance:.1f} km, and the new one is used.</source>
  <translation>震源が {distance:.1f} km 動いたため、新しい震源を使います。</translation></message>
<message><source>There is no time field, so the stations are taken in the order of the rows.</source>
  <translation>時刻のフィールドがないため、観測点を行の順に取り込みます。</translation></message>
<message><source>Arrival time field</source>
  <translation>到着時刻のフィールド</translation></message>
<message><source>State to resume from</source>
  <translation>再開する状態ファイル</translation></message>
<message><source>Also update the saturation c</source>
  <translation>飽和項 c も更新する</translation></message>
<message><source>Greatest epicentral distance (km)</source>
  <translation>震央距離の上限 (km)</translation></message>
<message><source>Fixed variogram</source>
  <translation>固定するバリオグラム</translation></message>
<message><source>Trend and variogram</source>
  <translation>トレンドとバリオグラム</translation></message>
<message><source>State</source>
  <translation>状態ファイル</translation></message>
<message><source>History</source>
  <translation>更新の履歴</translation></message>
<message><source>Number of new stations</source>
  <translation>新しく取り込んだ観測点数</translation></message>
<message><source>Saturation c (km)</source>
  <translation>飽和項 c (km)</translation></message>
<message><source>Sill</source>
  <translation>シル</translation></message>
<message><source>The station is beyond the greatest distance.</source>
  <translation>観測点が距離の上限より遠くにあります。</translation></message>
<message><source>The nearest station is {distance:,.0f} km from the epicentre. Check both.</source>
  <translation>最も近い観測点でも震央から {distance:,.0f} km 離れています。両方の位置を確認してください。</translation></message>
<message><source>b1 is positive, so far beyond the stations the relation rises with distance.</source>
  <translation>b1 が正のため、観測点よりずっと遠方では距離とともに値が大きくなります。</translation></message>
<message><source>These stations have no readable time, and are taken last: {names}.</source>
  <translation>次の観測点は時刻を読めないため、最後に取り込みます: {names}。</translation></message>
<message><source>Numbers, times, or dates with times.</source>
  <translation>数値、時刻、日時のいずれかです。</translation></message>
<message><source>The "State" of an earlier run on this earthquake.</source>
  <translation>同じ地震で前回出力した「状態ファイル」です。</translation></message>
<message><source>Starting value of {name}</source>
  <translation>{name} の初期値</translation></message>
<message><source>Starting standard deviation of {name}</source>
  <translation>{name} の初期標準偏差</translation></message>
<message><source>The attenuation trend needs finite coefficients and their covariance matrix.</source>
  <translation>距離減衰のトレンドには、有限の係数とその共分散行列が必要です。</translation></message>
<message><source>{count} stations are too few to fit a variogram. The primary is assumed to have the secondary's model and range.</source>
  <translation>観測点 {count} 点ではバリオグラムを推定できません。主変数のモデルとレンジは補助変数と同じと仮定します。</translation></message>
<message><source>The correlation with the secondary, {rho:.2f} ± {doubt:.2f}, rests on these stations alone. Enter it if past earthquakes tell it better.</source>
  <translation>補助変数との相関係数 {rho:.2f} ± {doubt:.2f} は、これらの観測点だけに基づきます。過去の地震からよりよくわかっていれば入力してください。</translation></message>
<message><source>With a secondary variable, or an unknown method, the fit must be by REML or maximum likelihood.</source>
  <translation>補助変数がある場合や推定法が不明な場合は、REMLか最尤法を使ってください。</translation></message>
<message><source>{count} stations are too few to fit a variogram. Add stations or give a variogram.</source>
  <translation>観測点 {count} 点ではバリオグラムを推定できません。観測点を増やすか、バリオグラムを指定してください。</translation></message>
<message><source>The secondary variable needs at least three points, and values that differ. Use kriging instead.</source>
  <translation>補助変数には値の異なる3点以上が必要です。代わりにクリギングを使ってください。</translation></message>
<message><source>All values are the same, so the map is flat and its uncertainty cannot be estimated.</source>
  <translation>すべて同じ値なので、分布図は一様になり、不確かさは推定できません。</translation></message>
<message><source>Anisotropy can only be fitted by REML or maximum likelihood.</source>
  <translation>異方性はREMLか最尤法でのみ推定できます。</translation></message>
<message><source>The range is longer than the area. A trend may describe these data better.</source>
  <translation>レンジが対象範囲より長くなっています。トレンドを使うほうが適切かもしれません。</translation></message>
<message><source>There are too few station pairs for least squares. Use a likelihood method.</source>
  <translation>観測点ペアが少なすぎて最小二乗法を使えません。尤度による方法を使ってください。</translation></message>
<message><source>At most {most:,} points can all be used at once, or the {nearest:,} nearest. Leave the number of neighbours empty.</source>
  <translation>一度にすべて使えるのは {most:,} 点まで、近傍点は {nearest:,} 点までです。近傍観測点の数を空欄にしてください。</translation></message>
<message><source>{count} points coincide with another. Those at one place act as one, with their mean.</source>
  <translation>{count} 点が他の点と同じ位置にあります。同じ位置の点は、平均値を持つ1点として扱います。</translation></message>
<message><source>The variogram has no secondary variable. Fit it with the secondary layer, or leave it out.</source>
  <translation>このバリオグラムには補助変数がありません。補助データを指定して推定し直すか、指定を外してください。</translation></message>
<message><source>Each place uses a local neighbourhood of at least {count} points.</source>
  <translation>各地点で、近傍の {count} 点以上を使います。</translation></message>
<message><source>At least two stations at different places are needed to leave one out.</source>
  <translation>1点ずつ除くには、位置の異なる観測点が2点以上必要です。</translation></message>
<message><source>Coordinates must be rows of two or three finite numbers.</source>
  <translation>座標は、2つまたは3つの有限な数値の行にしてください。</translation></message>
<message><source>Every place needs a finite value, and no error variance may be negative.</source>
  <translation>すべての地点に有限の値が必要で、誤差分散は負にできません。</translation></message>
<message><source>The trend was reduced where the nearest stations cannot determine all of it.</source>
  <translation>近傍の観測点でトレンドを決めきれない場所では、トレンドの項を減らしました。</translation></message>
<message><source>This variogram is nearly singular for stations so close together, and would give wild values. A nugget of {nugget:.3g} was used to keep the map stable.</source>
  <translation>観測点どうしが近いため、このバリオグラムはほぼ特異で、異常な値を生じます。分布図を安定させるため、ナゲット {nugget:.3g} を使いました。</translation></message>
<message><source>The kriging equations have no stable solution with this variogram. Give it a nugget.</source>
  <translation>このバリオグラムではクリギング方程式を安定に解けません。ナゲットを与えてください。</translation></message>
<message><source>A trend that is already fitted cannot be used with a secondary variable.</source>
  <translation>推定済みのトレンドは、補助変数と一緒には使えません。</translation></message>
<message><source>The order of the trend must be 0, 1 or 2.</source>
  <translation>トレンドの次数は0、1、2のいずれかにしてください。</translation></message>
<message><source>A drift was left out: it is constant, repeats another, or has too few stations to fit it.</source>
  <translation>一定値である、他と重複している、または観測点が足りないドリフトを除きました。</translation></message>
<message><source>The trend was reduced: the stations lie on one line or are too few to determine all of it.</source>
  <translation>観測点が一直線上にあるか少なすぎてトレンドを決めきれないため、項を減らしました。</translation></message>
<message><source>Every place needs the same drifts as the stations have.</source>
  <translation>すべての地点に、観測点と同じドリフトが必要です。</translation></message>
<message><source>A known mean cannot be combined with a trend or a drift. Leave one of them out.</source>
  <translation>既知の平均値は、トレンドやドリフトと併用できません。どちらかの指定を外してください。</translation></message>
<message><source>Exponential</source>
  <translation>指数型</translation></message>
<message><source>Gaussian</source>
  <translation>ガウス型</translation></message>
<message><source>Spherical</source>
  <translation>球型</translation></message>
<message><source>Matérn</source>
  <translation>マターン型</translation></message>
<message><source>The model "{model}" is unknown. Use {known}.</source>
  <translation>モデル「{model}」は不明です。{known} のいずれかを使ってください。</translation></message>
<message><source>A sill must not be negative, and a range must be above zero.</source>
  <translation>シルは0以上、レンジは0より大きくしてください。</translation></message>
<message><source>The correlation must be from -1 to 1, and the smoothness from 0.05 to 20.</source>
  <translation>相関係数は -1～1、滑らかさは 0.05～20 にしてください。</translation></message>
<message><source>The anisotropy ratio must be above 0 and at most 1.</source>
  <translation>異方性の比は0より大きく1以下にしてください。</translation></message>
<message><source>A nugget must not be negative.</source>
  <translation>ナゲットは負にできません。</translation></message>
<message><source>The variogram is zero everywhere. Give it a sill or a nugget.</source>
  <translation>バリオグラムがすべて0です。シルかナゲットを与えてください。</translation></message>
<message><source>nugget {nugget:.4g}</source>
  <translation>ナゲット {nugget:.4g}</translation></message>
<message><source>{model} (sill {sill:.4g}, range {range:.4g} km)</source>
  <translation>{model}（シル {sill:.4g}、レンジ {range:.4g} km）</translation></message>
<message><source>anisotropy {ratio:.2f} across {azimuth:.0f}°</source>
  <translation>異方性 方位 {azimuth:.0f}°・比 {ratio:.2f}</translation></message>
<message><source>secondary variance {sill:.4g}, correlation {rho:.2f}</source>
  <translation>補助変数の分散 {sill:.4g}、相関係数 {rho:.2f}</translation></message>
<message><source>{names} and {count} more</source>
  <translation>{names} ほか {count} 件</translation></message>
<message><source>The boundaries have no place "{text}". Give its name as they write it, or its code. They have: {places}.</source>
  <translation>境界データに「{text}」はありません。境界データどおりの名前かコードを指定してください。含まれる場所: {places}。</translation></message>
<message><source>"{text}" can mean several places. Give one of these, by its full name or its code: {places}.</source>
  <translation>「{text}」に当てはまる場所が複数あります。次のいずれかを、都道府県名から始まる名前かコードで指定してください: {places}。</translation></message>
<message><source>The boundaries have no municipality of {prefecture}. Give base data or zones that cover it.</source>
  <translation>境界データに{prefecture}の市区町村がありません。その範囲を含む基盤データか区域を指定してください。</translation></message>
<message><source>The last digit of "{text}" does not agree with the other five. Check the code.</source>
  <translation>「{text}」の末尾の検査数字が、先頭の5桁と合いません。コードを確認してください。</translation></message>
<message><source>The boundaries have no place "{text}". The nearest names are: {places}.</source>
  <translation>境界データに「{text}」はありません。近い名前: {places}。</translation></message>
<message><source>Mesh codes must have 8, 9 or 10 digits, for the 1 km, 500 m or 250 m mesh.</source>
  <translation>メッシュコードは8桁（1 km）、9桁（500 m）、10桁（250 m）のいずれかにしてください。</translation></message>
<message><source>The mesh table has no row with a valid code and a value above zero.</source>
  <translation>メッシュの表に、正しいコードと正の値を持つ行がありません。</translation></message>
<message><source>PGA</source>
  <translation>PGA</translation></message>
<message><source>PGV</source>
  <translation>PGV</translation></message>
<message><source>SI value</source>
  <translation>SI値</translation></message>
<message><source>Other</source>
  <translation>その他</translation></message>
<message><source>The record is shorter than 0.3 s or has gaps, so it has no intensity.</source>
  <translation>記録が0.3秒より短いか欠測があるため、計測震度を求められません。</translation></message>
<message><source>The record shows no motion; the sensor may have been off.</source>
  <translation>記録に揺れがありません。センサーが止まっていた可能性があります。</translation></message>
<message><source>Larger horizontal component</source>
  <translation>水平2成分の大きいほう</translation></message>
<message><source>Horizontal vector</source>
  <translation>水平2成分合成</translation></message>
<message><source>Three-component vector</source>
  <translation>3成分合成</translation></message>
<message><source>Geometric mean of the horizontals</source>
  <translation>水平2成分の相乗平均</translation></message>
<message><source>Clipped: the true motion was stronger than these values.</source>
  <translation>振り切れ: 実際の揺れはこの値より強かったはずです。</translation></message>
<message><source>The peak disagrees with the file's header, so the file may be damaged.</source>
  <translation>最大値がヘッダの値と合いません。ファイルが壊れている可能性があります。</translation></message>
<message><source>No vertical component: the intensity is from the two horizontals.</source>
  <translation>上下成分なし: 計測震度は水平2成分から求めています。</translation></message>
<message><source>No position: the row has no geometry. A station table can supply it.</source>
  <translation>位置なし: この行にはジオメトリがありません。観測点の表で補えます。</translation></message>
<message><source>A component shows no motion, so the values are too low.</source>
  <translation>信号のない成分があるため、値は過小です。</translation></message>
<message><source>The components differ in length, and were cut to the shortest.</source>
  <translation>成分の長さが異なるため、最も短いものにそろえました。</translation></message>
<message><source>The file has fewer samples than its header says.</source>
  <translation>サンプル数がヘッダの記載より少なくなっています。</translation></message>
<message><source>Sampled below 20 Hz, so high frequencies are missing. Check the rate.</source>
  <translation>サンプリング周波数が20 Hz未満で、高い振動数の成分が欠けています。設定を確認してください。</translation></message>
<message><source>The peak is above 5,000 gal. Check the unit.</source>
  <translation>最大値が5,000 galを超えています。単位を確認してください。</translation></message>
<message><source>The file names no unit, and gal was assumed.</source>
  <translation>ファイルに単位の記載がないため、galと仮定しました。</translation></message>
<message><source>The file does not say which component is which, and NS, EW, UD was assumed. The peaks may be wrong.</source>
  <translation>ファイルに成分の向きが書かれていないため、NS、EW、UDの順とみなしました。最大値が正しくない可能性があります。</translation></message>
<message><source>The sensor's height disagrees with its station's, and it was taken to be at the surface. Check that it is not in a borehole or a building.</source>
  <translation>センサーの高さが観測点の標高と合いません。地表にあるものとして扱いました。地中や建物内のセンサーでないか確認してください。</translation></message>
<message><source>The sensitivity and the stages in the StationXML disagree, so the intensity may be far too high or too low. Correct the StationXML, or leave the station out.</source>
  <translation>StationXMLの総合感度と各ステージの利得が合いません。震度が大きく違う可能性があります。StationXMLを直すか、この観測点を除いてください。</translation></message>
<message><source>The file has more samples than its header says. Check the sampling rate.</source>
  <translation>サンプル数がヘッダの値より多くなっています。サンプリング周波数を確認してください。</translation></message>
<message><source>Two different sampling rates are stated, so the intensity may be wrong. Check the rate.</source>
  <translation>サンプリング周波数の記載が食い違っており、震度が正しくない可能性があります。周波数を確認してください。</translation></message>
<message><source>Two different units are stated, so the intensity may be far off. Check the unit.</source>
  <translation>単位の記載が食い違っており、震度が大きく違う可能性があります。単位を確認してください。</translation></message>
<message><source>The file's name, labels or header disagree on a component's direction or sensor. Check which is which.</source>
  <translation>成分の向きまたはセンサーが、ファイル名・見出し・ヘッダの間で食い違っています。どれが正しいか確認してください。</translation></message>
<message><source>The file's name and its header give different stations. The header's was used.</source>
  <translation>ファイル名とヘッダで観測点が異なります。ヘッダの観測点を使いました。</translation></message>
<message><source>The stated positions disagree, so the station may be misplaced. Check it on the map.</source>
  <translation>位置の記載が食い違っており、観測点の位置が正しくない可能性があります。地図で確認してください。</translation></message>
<message><source>One component is far out of line with the others, so the intensity may be wrong. Check its gain, and look for a spike.</source>
  <translation>1つの成分だけ振幅が他と大きく異なり、震度が正しくない可能性があります。その成分の感度と、スパイクの有無を確認してください。</translation></message>
<message><source>Two components hold the same samples, so one is missing. Get the record again.</source>
  <translation>2つの成分が同じデータで、1成分が欠けています。記録を取得し直してください。</translation></message>
<message><source>The sampling rate is too low for a response spectrum.</source>
  <translation>サンプリング周波数が低すぎて応答スペクトルを求められません。</translation></message>
<message><source>A spectrum needs periods above zero, and a damping from 0 up to 100 %.</source>
  <translation>周期は0より大きく、減衰定数は0以上100 %未満にしてください。</translation></message>
<message><source>Points coincide or the model is very smooth, so a nugget of 0.01 % of the sill was used.</source>
  <translation>同じ位置の点があるか、モデルが非常に滑らかなため、シルの0.01 %のナゲットを使いました。</translation></message>
<message><source>The residual sum of squares needs values that differ. Use the kriging variance instead.</source>
  <translation>残差平方和には異なる値が必要です。代わりにクリギング分散を使ってください。</translation></message>
<message><source>Weights must not be negative, and some must be above zero.</source>
  <translation>重みは0以上で、少なくとも一部は正にしてください。</translation></message>
<message><source>The raster holds {value:g}, which is not a JMA intensity. Choose an intensity map, or set its NoData value.</source>
  <translation>ラスタの値 {value:g} は計測震度ではありません。震度分布図を選ぶか、NoData値を設定してください。</translation></message>
<message><source>The standard deviations are not those of an intensity map. Check that raster.</source>
  <translation>この標準偏差は震度分布図のものではありません。ラスタを確認してください。</translation></message>
<message><source>There are {count:,} sites, and the limit is {most:,}. Select fewer, or use larger cells.</source>
  <translation>地点が {count:,} あり、上限の {most:,} を超えています。選択を減らすか、セルを大きくしてください。</translation></message>
<message><source>{count} sites cannot be chosen: at most {most} can. Ask for fewer, or give more candidates or less spacing.</source>
  <translation>{count} 地点は選べません。最大で {most} 地点です。数を減らすか、候補を増やすか、間隔を狭めてください。</translation></message>
<message><source>At most {most} sites can be chosen at once. Choose them in stages.</source>
  <translation>一度に選べるのは {most} 地点までです。何回かに分けて選んでください。</translation></message>
<message><source>There are too many combinations to try them all. Leave the search automatic.</source>
  <translation>組合せが多すぎて全探索できません。探索法を自動にしてください。</translation></message>
<message><source>No {count} sites were found that keep the minimum spacing. Reduce either.</source>
  <translation>最小間隔を満たす {count} 地点が見つかりません。数か間隔を小さくしてください。</translation></message>
<message><source>Thinning takes 3 to {most:,} stations and up to {secondary:,} secondary points. Select those in and around the area.</source>
  <translation>間引き実験に使えるのは観測点 3～{most:,} 点、補助データ {secondary:,} 点までです。区域とその周辺のものを選択してください。</translation></message>
<message><source>The map from all stations is flat, so nothing can be compared with it. Check the field and area.</source>
  <translation>全観測点による分布図が一様なため、比較できません。フィールドと区域を確認してください。</translation></message>
<message><source>In some places the model gives an impossible {measure}, which was held at {limit:g}. Do not rely on the values there.</source>
  <translation>一部の地点でモデルの{measure}があり得ない値になったため、{limit:g}で打ち切りました。その地点の値は信頼できません。</translation></message>
<message><source>{name}</source>
  <translation>{japanese}</translation></message>
<message><source>Not felt</source>
  <translation>感じない</translation></message>
<message><source>Weak</source>
  <translation>弱い</translation></message>
<message><source>Light</source>
  <translation>やや弱い</translation></message>
<message><source>Moderate</source>
  <translation>中程度</translation></message>
<message><source>Strong</source>
  <translation>強い</translation></message>
<message><source>Very strong</source>
  <translation>非常に強い</translation></message>
<message><source>Severe</source>
  <translation>激しい</translation></message>
<message><source>Violent</source>
  <translation>猛烈</translation></message>
<message><source>Extreme</source>
  <translation>壊滅的</translation></message>
<message><source>Modified Mercalli intensity</source>
  <translation>改正メルカリ震度</translation></message>
<message><source>{digit} Lower</source>
  <translation>{digit}弱</translation></message>
<message><source>{digit} Upper</source>
  <translation>{digit}強</translation></message>
<message><source>No station felt the earthquake. For a map without stations, use the scenario tool.</source>
  <translation>揺れを観測した観測点がありません。観測点なしで地図を作るには、想定地震のツールを使ってください。</translation></message>
<message><source>One station is enough only for intensity, PGA, PGV or SI. Give at least two.</source>
  <translation>観測点が1点で足りるのは、震度・最大加速度・最大速度・SI値の場合だけです。2点以上を指定してください。</translation></message>
<message><source>Some logs stop above bedrock: the true frequency is lower, and TG longer, than given. Their ground class is empty, unless it is already III.</source>
  <translation>基盤に達していない柱状図があります。実際の振動数はこれより低く、TGは長くなります。地盤種別は、すでにIII種である場合を除き空欄です。</translation></message>
<message><source>Some logs stop above 30 m: AVS30 is extrapolated, and is empty for soft logs under 10 m.</source>
  <translation>深さ30 mに達していない柱状図があります。AVS30は外挿した値で、10 m未満の軟弱な柱状図では空欄です。</translation></message>
<message><source>In some logs much of the ground has no N-value or Vs, and takes that of a nearby layer.</source>
  <translation>N値もVsもない区間が多く、近くの層の値で代用した柱状図があります。</translation></message>
<message><source>N-values below 1 were taken as 1, so very soft ground may be softer than modelled.</source>
  <translation>1未満のN値は1としたため、非常に軟弱な地盤はモデルより軟らかい可能性があります。</translation></message>
<message><source>In some logs much of the soil is of no known class, and is taken as sand.</source>
  <translation>土質区分が不明な区間が多く、砂質土として扱った柱状図があります。</translation></message>
<message><source>Some sites have no resonance below 50 Hz, as on rock, and so no predominant frequency.</source>
  <translation>岩盤など、50 Hz以下に共振がなく、卓越振動数のない地点があります。</translation></message>
<message><source>A depth or thickness is missing, or layers overlap.</source>
  <translation>深度か層厚が欠けているか、層が重なっています。</translation></message>
<message><source>No layer has an N-value or Vs.</source>
  <translation>N値かVsのある層がありません。</translation></message>
<message><source>A log may have {count} layers and be {depth:g} m deep at most.</source>
  <translation>柱状図は {count} 層、深さ {depth:g} m までです。</translation></message>
<message><source>Vs is not between {low:g} and {high:g}. Give it in m/s.</source>
  <translation>Vsが {low:g}～{high:g} の範囲外です。m/s で与えてください。</translation></message>
<message><source>A density or damping ratio is impossible. Give t/m³, and damping as a fraction.</source>
  <translation>密度か減衰定数がありえない値です。密度は t/m³、減衰定数は小数で与えてください。</translation></message>
<message><source>No log gives a value to map: all stop above bedrock, or have no position.</source>
  <translation>地図にできる値のある柱状図がありません。すべて基盤に達していないか、位置がありません。</translation></message>
<message><source>It is shorter than 10 s, or has too few samples a second. Check the sampling rate.</source>
  <translation>10秒より短いか、1秒あたりのサンプル数が少なすぎます。サンプリング周波数を確認してください。</translation></message>
<message><source>Every window has a gap or a component that stands still. Check the sensor.</source>
  <translation>すべての区間に欠測か無信号の成分があります。センサーを確認してください。</translation></message>
<message><source>The coefficients must be finite numbers.</source>
  <translation>係数は有限の数値にしてください。</translation></message>
<message><source>This model is of several earthquakes, so it has no constant of its own. Anchor it to the record.</source>
  <translation>このモデルは複数の地震から推定したもので、固有の定数項がありません。水準を記録に合わせてください。</translation></message>
<message><source>{count} observations are too few. At least {least} are needed, and two of each earthquake.</source>
  <translation>観測値 {count} 個では足りません。全体で {least} 個以上、地震ごとに2個以上必要です。</translation></message>
<message><source>Every site has the same intensity, so there is nothing to explain.</source>
  <translation>すべての地点の震度が同じなので、回帰できません。</translation></message>
<message><source>Vs is the same at all sites, or at all but one, so its effect cannot be fitted.</source>
  <translation>Vsが全地点で同じか、1地点でしか違わないため、その効果を推定できません。</translation></message>
<message><source>The band of the comparison must end well above its start.</source>
  <translation>比較する帯域の上限は、下限より十分に高くしてください。</translation></message>
<message><source>The record is too short or too coarsely sampled for {low:g} to {high:g} Hz. Narrow the band.</source>
  <translation>記録が短いかサンプリングが粗く、{low:g}～{high:g} Hz を扱えません。帯域を狭めてください。</translation></message>
<message><source>The lowest frequency must be below the highest, and the grid within its limits.</source>
  <translation>最低振動数は最高振動数より低くし、振動数の数は上限内にしてください。</translation></message>
<message><source>A spectrum needs a known quantity, and a value for each frequency.</source>
  <translation>スペクトルには既知の物理量と、振動数ごとの値が必要です。</translation></message>
<message><source>Station terms need stations that recorded two or more earthquakes, each at {count} stations or more. Check the station and earthquake fields.</source>
  <translation>観測点補正値には、2つ以上の地震を記録した観測点と、各地震につき {count} 点以上の観測点が必要です。観測点と地震のフィールドを確認してください。</translation></message>
<message><source>Japan Road Association</source>
  <translation>道路橋示方書</translation></message>
<message><source>Ohta &amp; Goto (1978)</source>
  <translation>太田・後藤 (1978)</translation></message>
<message><source>Imai et al. (1975)</source>
  <translation>今井ほか (1975)</translation></message>
<message><source>Imai &amp; Tonouchi (1982)</source>
  <translation>今井・殿内 (1982)</translation></message>
<message><source>A fault needs from 1 to {most} segments. Simplify its line.</source>
  <translation>断層のセグメントは 1～{most} 個にしてください。ラインを単純化してください。</translation></message>
<message><source>A fault needs a dip above 0° and up to 90°, a width in km above 0, and a top depth of 0 or more.</source>
  <translation>断層の傾斜角は0°より大きく90°以下、幅 (km) は0より大きく、上端深さは0以上にしてください。</translation></message>
<message><source>A fault's line must end away from where it starts.</source>
  <translation>断層のラインは、始点と終点が離れている必要があります。</translation></message>
<message><source>The values do not fall with distance from any fault. Check the field and the epicentre.</source>
  <translation>どの断層を仮定しても、値が距離とともに小さくなりません。フィールドと震央を確認してください。</translation></message>
<message><source>Only {count} stations are within {reach:.0f} km of the epicentre, and {fewest} are needed. Check the epicentre.</source>
  <translation>震央から {reach:.0f} km 以内の観測点が {count} 点しかありません。{fewest} 点必要です。震央を確認してください。</translation></message>
<message><source>The genetic algorithm takes from {fewest} to {most:,} stations.</source>
  <translation>遺伝的アルゴリズムで使える観測点は {fewest}～{most:,} 点です。</translation></message>
<message><source>Stations near enough to a boring to take its amplification: {count}.</source>
  <translation>ボーリングの増幅率を使った観測点: {count}。</translation></message>
<message><source>The inversion needs the epicentre and the magnitude.</source>
  <translation>逆解析には震央とマグニチュードが必要です。</translation></message>
<message><source>The inversion is meant for crustal earthquakes above magnitude 6. This fault may be wrong.</source>
  <translation>逆解析はマグニチュード6を超える地殻内地震向けです。この断層は誤っている可能性があります。</translation></message>
<message><source>The magnitude must be an Mj or an Mw between 0 and 10.</source>
  <translation>マグニチュードは 0～10 のMjまたはMwにしてください。</translation></message>
<message><source>Give the mechanism as strike/dip/rake, such as 226/84/-142: 0 to 360, 0 to 90, and -180 to 180.</source>
  <translation>発震機構解は 226/84/-142 のように、走向（0～360）/傾斜（0～90）/すべり角（-180～180）で入力してください。</translation></message>
<message><source>the magnitude, {scale} {value:.2f}, is outside {low:g} to {high:g} (all places)</source>
  <translation>マグニチュード {scale} {value:.2f} が {low:g}～{high:g} の範囲外（全地点）</translation></message>
<message><source>the depth, {value:.0f} km, is outside {low:g} to {high:g} km (all places)</source>
  <translation>深さ {value:.0f} km が {low:g}～{high:g} km の範囲外（全地点）</translation></message>
<message><source>the distance is over {high:g} km ({share} of the places)</source>
  <translation>距離が {high:g} km 超（地点の {share}）</translation></message>
<message><source>AVS30 is outside {low:g} to {high:g} m/s ({share} of the places)</source>
  <translation>AVS30が {low:g}～{high:g} m/s の範囲外（地点の {share}）</translation></message>
<message><source>the volcanic front is over {high:g} km away ({share} of the places)</source>
  <translation>火山フロントからの距離が {high:g} km 超（地点の {share}）</translation></message>
<message><source>{relation} is used outside its range: {what}.</source>
  <translation>{relation} を適用範囲の外で使っています：{what}。</translation></message>
<message><source>The stations correct it, so this matters most where there are few of them.</source>
  <translation>観測値で補正されるため、影響が大きいのは観測点の少ない場所です。</translation></message>
<message><source>The values there may be far too low or too high.</source>
  <translation>その地点の値は大幅に過小または過大な可能性があります。</translation></message>
<message><source>{relation} does not give {measure}. Choose another relation or measure.</source>
  <translation>{relation} では{measure}を求められません。別の式か指標を選んでください。</translation></message>
<message><source>{relation} gives no spectra. Choose another relation.</source>
  <translation>{relation} ではスペクトルを求められません。別の式を選んでください。</translation></message>
<message><source>{relation} covers periods from {low:g} to {high:g} s, and not {period:g} s.</source>
  <translation>{relation} の周期は {low:g}～{high:g} 秒で、{period:g} 秒は範囲外です。</translation></message>
<message><source>The intensity model needs spectra from {low:.2g} to {high:.2g} s at least. Fit one to the periods of the relation.</source>
  <translation>震度のモデルには、少なくとも {low:.2g}～{high:.2g} 秒のスペクトルが必要です。距離減衰式の周期に合わせて推定してください。</translation></message>
<message><source>At {count} of {total} borings the strain passes 1 %, where the spectral amplification would make soft ground look safe. Their AVS30 is used there in its place.</source>
  <translation>ボーリング{total}本のうち{count}本でひずみが1 %を超え、スペクトル増幅率では軟弱地盤の揺れを過小評価します。これらの地点ではAVS30を使います。</translation></message>
<message><source>The table gives no "avs30", so those borings are taken as {vs30:g} m/s. Make the table again.</source>
  <translation>表に「avs30」がないため、これらのボーリングは{vs30:g} m/sとみなします。表を作り直してください。</translation></message>
<message><source>Bedrock PGA reaches {level:.0f} gal, above the highest level of {count} borings, so their amplification may be too large. Analyse higher levels.</source>
  <translation>基盤の最大加速度が {level:.0f} gal に達し、{count} 本のボーリングで解析した最大レベルを超えるため、増幅率が過大な可能性があります。より高いレベルも解析してください。</translation></message>
<message><source>The fit needs {stations} stations whose intensities differ, and {records} records for each coefficient. Add records, or use fewer groups.</source>
  <translation>回帰には震度の異なる観測点が {stations} 点と、係数1つにつき {records} 記録が必要です。記録を増やすか、グループ数を減らしてください。</translation></message>
<message><source>Forms with more than {most} coefficients need more records, and were left out.</source>
  <translation>係数が {most} 個を超える式は記録が足りないため、除きました。</translation></message>
<message><source>The model needs rising periods, and finite coefficients that are no more than those.</source>
  <translation>モデルには昇順の周期と、その数以下の有限な係数が必要です。</translation></message>
<message><source>There is no station to take.</source>
  <translation>取り込む観測点がありません。</translation></message>
<message><source>Stations at one place act as one station with their mean, since there is no nugget.</source>
  <translation>ナゲットがないため、同じ位置の観測点は平均値を持つ1点として扱います。</translation></message>
<message><source>A smooth variogram without a nugget is nearly singular, so a small nugget was added.</source>
  <translation>ナゲットのない滑らかなバリオグラムはほぼ特異なため、小さなナゲットを加えました。</translation></message>
<message><source>The starting values must be finite, and their standard deviations above zero.</source>
  <translation>初期値は有限の値、その標準偏差は0より大きくしてください。</translation></message>
<message><source>At most {most:,} stations can be taken. Select the nearer ones.</source>
  <translation>取り込める観測点は {most:,} 点までです。近いものを選択してください。</translation></message>
<message><source>Every station needs a position and a finite value, above zero for logarithms.</source>
  <translation>すべての観測点に位置と有限の値が必要です。対数をとる場合は正の値にしてください。</translation></message>
<message><source>No log beside these laboratory results has their boring's name or number.</source>
  <translation>この土質試験結果と孔名または連番が一致する柱状図が、同じ成果品の中にありません。</translation></message>
<message><source>The XML file is larger than the limit of {size} MB.</source>
  <translation>XMLファイルが上限の {size} MB を超えています。</translation></message>
<message><source>The XML has more than {count:,} tags.</source>
  <translation>XML のタグが {count:,} 個を超えています。</translation></message>
<message><source>The log has more than {count:,} records of one kind.</source>
  <translation>柱状図に同じ種類のレコードが {count:,} 件を超えて含まれています。</translation></message>
<message><source>It is not a boring log in the exchange XML format.</source>
  <translation>ボーリング交換用データ（XML）ではありません。</translation></message>
<message><source>The log has no DTD_version, so the unit of its penetrations is unknown.</source>
  <translation>柱状図に DTD_version がなく、貫入量の単位がわかりません。</translation></message>
<message><source>It is not a record in a known format.</source>
  <translation>対応している形式の記録ではありません。</translation></message>
<message><source>It holds response spectra, not a record.</source>
  <translation>記録ではなく応答スペクトルです。</translation></message>
<message><source>It has {count} columns of samples, where two or three are needed.</source>
  <translation>サンプルの列は2列か3列必要ですが、{count} 列あります。</translation></message>
<message><source>Its columns ({names}) are not components of one quantity.</source>
  <translation>列（{names}）が同じ量の成分ではありません。</translation></message>
<message><source>Row {number} of the samples, "{row}", has a gap or text. Mend or remove it.</source>
  <translation>サンプルの {number} 行目「{row}」に欠測か文字があります。修正するか削除してください。</translation></message>
<message><source>The time column is not evenly spaced. Resample the record, or remove the column.</source>
  <translation>時刻の列が等間隔ではありません。リサンプリングするか、その列を削除してください。</translation></message>
<message><source>Two of its components point the same way, so it is not one sensor's record.</source>
  <translation>同じ向きの成分が2つあるため、1台のセンサーの記録ではありません。</translation></message>
<message><source>None of its three components is named as the vertical.</source>
  <translation>3成分のどれにも上下成分の名前が付いていません。</translation></message>
<message><source>The file is larger than the limit of {size} MB. Split it.</source>
  <translation>ファイルが上限の {size} MB を超えています。分割してください。</translation></message>
<message><source>{path} cannot be read: {reason}</source>
  <translation>{path} を読み込めません: {reason}</translation></message>
<message><source>Archives are nested too deeply. Unpack it first.</source>
  <translation>圧縮ファイルの入れ子が深すぎます。先に展開してください。</translation></message>
<message><source>The archive expands to more than {times} times its size. Unpack it first.</source>
  <translation>圧縮ファイルを展開すると {times} 倍を超えます。先に展開してください。</translation></message>
<message><source>{path} does not exist. Check the path.</source>
  <translation>{path} がありません。パスを確認してください。</translation></message>
<message><source>The archive is damaged or encrypted ({reason}). Download it again.</source>
  <translation>圧縮ファイルが壊れているか暗号化されています（{reason}）。ダウンロードし直してください。</translation></message>
<message><source>The archive uses an unusual compression. Unpack it first.</source>
  <translation>特殊な圧縮方式が使われています。先に展開してください。</translation></message>
<message><source>The XML declares entities, which this format does not use.</source>
  <translation>XMLに、この形式では使わない実体の宣言があります。</translation></message>
<message><source>The XML is damaged or cut short at line {line}. Get the file again.</source>
  <translation>XMLが {line} 行目で壊れているか途切れています。ファイルを入手し直してください。</translation></message>
<message><source>It has no time column. Give the sampling rate of plain columns.</source>
  <translation>時刻の列がありません。列形式のサンプリング周波数を指定してください。</translation></message>
<message><source>It is a lone component: both horizontals are needed.</source>
  <translation>1成分しかありません。水平2成分が必要です。</translation></message>
<message><source>It is not clear which component is which. Name them N, E and Z.</source>
  <translation>どの成分かを判別できません。N、E、Z の名前を付けてください。</translation></message>
<message><source>Its components differ in sampling rate.</source>
  <translation>成分ごとにサンプリング周波数が異なります。</translation></message>
<message><source>Its components were not recorded at the same time by the same kind of sensor.</source>
  <translation>各成分が、同じ時刻に同じ種類のセンサーで記録されたものではありません。</translation></message>
<message><source>It must hold one station's components, with channel codes that end in N, E and Z.</source>
  <translation>1つの観測点の成分だけを含み、チャンネルコードがN、E、Zで終わる必要があります。</translation></message>
<message><source>The sampling rate is missing or impossible.</source>
  <translation>サンプリング周波数がないか、ありえない値です。</translation></message>
<message><source>Stations with a value that is not known were left out: {names}. The format may have changed.</source>
  <translation>解釈できない値のある観測点を除外しました: {names}。形式が変更された可能性があります。</translation></message>
<message><source>The station list has only felt reports ({count}), which are not measurements.</source>
  <translation>観測点リストには体感の報告（{count}件）しかなく、計測値がありません。</translation></message>
<message><source>The files give the earthquake, but no station.</source>
  <translation>ファイルには地震の情報だけがあり、観測点がありません。</translation></message>
<message><source>The table needs values under STATION_ID, LONGITUDE and LATITUDE.</source>
  <translation>表には STATION_ID、LONGITUDE、LATITUDE の値が必要です。</translation></message>
<message><source>PGA_VALUE reaches {value:g}, so it is not in g. Convert it.</source>
  <translation>PGA_VALUE が {value:g} に達しており、単位が g ではありません。換算してください。</translation></message>
<message><source>Damaged lines were left out: {count}. Download the file again.</source>
  <translation>壊れた行を除きました: {count} 行。ファイルをダウンロードし直してください。</translation></message>
<message><source>The report lacks its event id or its status. Its format may have changed.</source>
  <translation>電文に地震IDまたは運用種別がありません。形式が変わった可能性があります。</translation></message>
<message><source>These stations have no {peak}: it is missing, or ShakeMap flagged a horizontal.</source>
  <translation>次の観測点には{peak}がありません。欠測か、ShakeMapが水平成分にフラグを付けています。</translation></message>
<message><source>Rows read: {read}. Kept: {kept}. Repeats of a station: {repeats}. Without a position: {unplaced}. Outside the area: {outside}. Felt reports: {felt}.</source>
  <translation>読み込んだ行: {read}。採用: {kept}。観測点の重複: {repeats}。位置なし: {unplaced}。範囲外: {outside}。体感報告: {felt}。</translation></message>
<message><source>Stations without a position were left out. For JMA's, get a newer code_p.dat.</source>
  <translation>位置のない観測点を除きました。気象庁の観測点であれば、新しい code_p.dat を入手してください。</translation></message>
<message><source>Some stations have two different values for one earthquake. The first is used.</source>
  <translation>1つの地震に異なる値が2つある観測点があります。最初の値を使います。</translation></message>
<message><source>Some stations have two different classes for one earthquake. The higher is used.</source>
  <translation>同じ地震で異なる2つの震度階級をもつ観測点があります。大きい方を使います。</translation></message>
<message><source>Stations far apart have one code. Both are kept, and the later one is numbered.</source>
  <translation>離れた観測点が同じコードを持っています。両方を残し、後の方に番号を付けました。</translation></message>
<message><source>Felt reports, which are not measurements, were left out: {count}.</source>
  <translation>計測値ではない体感報告を除きました: {count} 件。</translation></message>
<message><source>The report lacks its time. Its format may have changed.</source>
  <translation>電文に時刻がありません。形式が変わった可能性があります。</translation></message>
<message><source>{count} of {total} stations are not in the station list of that day, and were left out.</source>
  <translation>{total}点のうち{count}点は当日の観測点一覧にないため、除きました。</translation></message>
<message><source>It is not a JMA report or intensity bulletin, a ShakeMap station list or a GEM station table.</source>
  <translation>気象庁の電文・震度データ、ShakeMapの観測点リスト、GEMの観測点表のいずれでもありません。</translation></message>
<message><source>The report gives these classes without a station, so they have no point: {names}.</source>
  <translation>次の震度は観測点なしで発表されているため、地点としては出力されません: {names}。</translation></message>
<message><source>The municipality of these stations is not known, and is left empty: {names}. A station list that names municipalities would give it.</source>
  <translation>次の観測点は市区町村が分からないため、空欄にしました: {names}。市区町村名のある観測点一覧を指定すると補えます。</translation></message>
<message><source>There are more than {most:,} observations. Narrow the dates, or ask for larger earthquakes.</source>
  <translation>観測値が {most:,} 件を超えています。期間を狭めるか、より大きな地震に絞ってください。</translation></message>
<message><source>The bulletin holds no station positions. Give JMA's station list, code_p.dat, too.</source>
  <translation>震度データには観測点の位置がありません。気象庁の観測点一覧 code_p.dat も指定してください。</translation></message>
<message><source>Silent stations can only be added from a station list. Give one.</source>
  <translation>震度0の観測点を加えるには観測点一覧が必要です。指定してください。</translation></message>
<message><source>{name} gives its stations by name only, and no station list places them. Give JMA's station list: stations.json, or code_p.dat for an old earthquake.</source>
  <translation>{name} には観測点の名前しかなく、位置が分かりません。気象庁の震度観測点一覧（stations.json、過去の地震なら code_p.dat）を指定してください。</translation></message>
<message><source>{name} lists no station of class 1, so it has left out weak shaking, and no station is taken as silent.</source>
  <translation>{name} には震度1の観測点がなく、弱い揺れが省かれているため、震度0の観測点は加えません。</translation></message>
<message><source>At 5 Lower or more: {names}.</source>
  <translation>うち震度5弱以上：{names}。</translation></message>
<message><source>Use the report with stations (震源・震度情報, VXSE53), which comes about five minutes after the earthquake.</source>
  <translation>地震の約5分後に発表される、観測点の震度を含む震源・震度情報（VXSE53）を使ってください。</translation></message>
<message><source>JMA has cancelled this report (取消), so there is no map.</source>
  <translation>この電文は気象庁が取り消したため、地図は作りません。</translation></message>
<message><source>It reports a distant earthquake (遠地地震), and has no stations in Japan.</source>
  <translation>遠地地震に関する情報で、国内の観測点の震度はありません。</translation></message>
<message><source>It is a report of JMA's that has no stations.</source>
  <translation>観測点の震度を含まない気象庁の電文です。</translation></message>
<message><source>It is the first bulletin (震度速報, VXSE51), which has regions and no stations.</source>
  <translation>震度速報（VXSE51）で、地域ごとの震度しかありません。</translation></message>
<message><source>It gives only the hypocentre (震源に関する情報, VXSE52), and no stations.</source>
  <translation>震源に関する情報（VXSE52）で、観測点の震度はありません。</translation></message>
<message><source>It only revises the hypocentre (VXSE61), and has no stations.</source>
  <translation>震源要素の更新（VXSE61）で、観測点の震度はありません。</translation></message>
<message><source>"{date}" is not a date. Write it as 2001-03-24, 2001-03 or 2001.</source>
  <translation>「{date}」は日付ではありません。2001-03-24、2001-03、2001 のように書いてください。</translation></message>
<message><source>It is not a whole ShakeMap station list. Download it again.</source>
  <translation>ShakeMap の観測点リストが不完全です。ダウンロードし直してください。</translation></message>
<message><source>The samples are missing or are not all numbers. The file is damaged.</source>
  <translation>サンプルがないか、数値でないものがあります。ファイルが壊れています。</translation></message>
<message><source>It holds velocity or displacement, not acceleration.</source>
  <translation>加速度ではなく、速度か変位の記録です。</translation></message>
<message><source>The {kind} header is damaged: it should give the station, the components and the rate.</source>
  <translation>{kind}のヘッダーが壊れています。観測点、成分、サンプリング周波数が必要です。</translation></message>
<message><source>Its samples are in counts or volts. Convert them to acceleration.</source>
  <translation>値の単位がカウントまたは電圧です。加速度に換算してください。</translation></message>
<message><source>Its header gives the unit as {stated}, but {chosen} was chosen.</source>
  <translation>ヘッダの単位は {stated} ですが、{chosen} が選ばれています。</translation></message>
<message><source>Its time column gives {found:g} Hz, but {given:g} Hz was set.</source>
  <translation>時刻の列からは {found:g} Hz ですが、{given:g} Hz と設定されています。</translation></message>
<message><source>The JMA header is damaged: line 7 should name the components NS, EW and UD.</source>
  <translation>気象庁形式のヘッダが壊れています。7行目には成分名 NS、EW、UD が必要です。</translation></message>
<message><source>It has a gap, in which the peak may have been. Get the record again.</source>
  <translation>記録に欠落があり、最大値がその中にあった可能性があります。記録を取得し直してください。</translation></message>
<message><source>The station's accelerometer is used, and not this seismometer.</source>
  <translation>この速度計ではなく、同じ観測点の加速度計を使います。</translation></message>
<message><source>The K-NET header is damaged ({reason}).</source>
  <translation>K-NET形式のヘッダが壊れています（{reason}）。</translation></message>
<message><source>The PEER header is damaged: it should give the station, the unit, NPTS and DT.</source>
  <translation>PEER形式のヘッダが壊れています。観測点、単位、NPTS、DT が必要です。</translation></message>
<message><source>It is a plot, not a record.</source>
  <translation>記録ではなく図のファイルです。</translation></message>
<message><source>It repeats a record that was already read.</source>
  <translation>読み込み済みの記録と重複しています。</translation></message>
<message><source>It holds counts. Add the StationXML that gives the response of {code} on that day.</source>
  <translation>値がカウントです。その日の{code}の応答特性を含むStationXMLを追加してください。</translation></message>
<message><source>The response is not of ground motion, but of "{unit}".</source>
  <translation>応答特性が地動ではなく「{unit}」のものです。</translation></message>
<message><source>The fault is from {path}.</source>
  <translation>断層は {path} から読み込みました。</translation></message>
<message><source>A ring of the fault does not end where it starts. Its corner is taken at {lon:g}, {lat:g}.</source>
  <translation>断層の輪郭の始点と終点が一致しません。その頂点を {lon:g}, {lat:g} としました。</translation></message>
<message><source>Each ring needs depths, and as many corners on its bottom edge as on its top edge.</source>
  <translation>各リングには深さと、上端と同じ数の下端の頂点が必要です。</translation></message>
<message><source>The hypocentre and the magnitude are from {path}.</source>
  <translation>震源とマグニチュードは {path} から読みました。</translation></message>
<message><source>These files hold other faults, which were not used: {names}. Give one as the rupture file to use it.</source>
  <translation>次のファイルには別の断層がありますが、使用していません: {names}。使用するには、断層ファイルとして指定してください。</translation></message>
<message><source>The event.xml beside it is of an earthquake far away.</source>
  <translation>同じフォルダのevent.xmlは、遠く離れた地震のものです。</translation></message>
<message><source>It holds neither a fault nor a hypocentre.</source>
  <translation>断層も震源も含まれていません。</translation></message>
<message><source>{path} cannot be used. {reason}</source>
  <translation>{path} は使えません。{reason}</translation></message>
<message><source>{path} is not ShakeMap's rupture.json, fault text or event.xml. Choose another file.</source>
  <translation>{path} はShakeMapのrupture.json、断層テキスト、event.xmlのいずれでもありません。別のファイルを選んでください。</translation></message>
<message><source>It does not say whether latitude or longitude comes first. Put its event.xml beside it.</source>
  <translation>緯度と経度のどちらが先か判別できません。同じフォルダにevent.xmlを置いてください。</translation></message>
<message><source>{path} is not a "{kind}" file. Choose another file.</source>
  <translation>{path} は「{kind}」のファイルではありません。別のファイルを選んでください。</translation></message>
<message><source>{path} is not a JSON file: {reason}</source>
  <translation>{path} はJSONファイルではありません: {reason}</translation></message>
<message><source>It has format version {version}, and this plugin reads up to version {newest}. Update the plugin.</source>
  <translation>形式はバージョン {version} ですが、このプラグインが読めるのは {newest} までです。プラグインを更新してください。</translation></message>
<message><source>{path} lacks the key {key}.</source>
  <translation>{path} にキー {key} がありません。</translation></message>
<message><source>The stored spectrum is damaged or cut short, as by a shapefile. Compute it again, and save as GeoPackage.</source>
  <translation>保存されたスペクトルが壊れているか、シェープファイルなどで途中で切れています。計算し直してGeoPackageで保存してください。</translation></message>
<message><source>The spectra have format version {version}, and this plugin reads up to version {newest}. Update the plugin.</source>
  <translation>スペクトルの形式はバージョン {version} ですが、このプラグインが読めるのは {newest} までです。プラグインを更新してください。</translation></message>
<message><source>The raster's {key} has version {version:g}, from a later release. Update the plugin.</source>
  <translation>ラスタの{key}はバージョン{version:g}で、より新しいリリースのものです。プラグインを更新してください。</translation></message>
<message><source>The station terms cannot be used. {reason}</source>
  <translation>観測点補正値を使えません。{reason}</translation></message>
<message><source>The transform "{name}" is unknown. Use "none" or "log".</source>
  <translation>変換「{name}」は不明です。「none」か「log」を使ってください。</translation></message>
<message><source>The trend must be "attenuation", or "polynomial" of order 0, 1 or 2.</source>
  <translation>トレンドは「attenuation」か、次数0・1・2の「polynomial」にしてください。</translation></message>
<message><source>{path} was not written by a watch, and would be lost. Choose another folder.</source>
  <translation>{path} は監視が作ったファイルではなく、上書きすると失われます。別のフォルダを選んでください。</translation></message>
<message><source>It spans too long a time, or changes its sampling rate. Cut out one recording.</source>
  <translation>期間が長すぎるか、途中でサンプリング周波数が変わっています。1回分の記録を切り出してください。</translation></message>
<message><source>miniSEED and SAC need ObsPy. Install it in QGIS's Python with "python -m pip install obspy", or convert the file to SAF or text.</source>
  <translation>miniSEED と SAC には ObsPy が必要です。QGISのPythonで「python -m pip install obspy」を実行するか、SAFかテキストに変換してください。</translation></message>
<message><source>The file is damaged: {reason}</source>
  <translation>ファイルが壊れています: {reason}</translation></message>
<message><source>{path} holds no CSV table.</source>
  <translation>{path} にCSVの表がありません。</translation></message>
<message><source>{path} needs a column "KEY_CODE" of mesh codes, and one of the total population, which can be named as the population field. Its fields are: {fields}.</source>
  <translation>{path} には、メッシュコードの列「KEY_CODE」と総人口の列が必要です。総人口の列は人口のフィールドで指定できます。現在のフィールド：{fields}。</translation></message>
<message><source>{path} is a table by small area (小地域), whose codes are no mesh codes, so it has no positions. Give e-Stat's table by 500 m or 250 m mesh, or its small-area boundaries, which hold the population.</source>
  <translation>{path} は小地域別の表です。コードがメッシュコードではないため、位置がわかりません。e-Statの500 mまたは250 mメッシュの表か、人口を含む小地域の境界データを指定してください。</translation></message>
<message><source>The table has more than {cells:,} cells or {columns:,} columns. Split it.</source>
  <translation>表が {cells:,} セルまたは {columns:,} 列を超えています。分割してください。</translation></message>
<message><source>The table cannot be read ({reason}). Check its quotation marks.</source>
  <translation>表を読み込めません（{reason}）。引用符を確認してください。</translation></message>
<message><source>The cells of the row "{row}" do not match the header. Put text and decimal commas in quotation marks, and leave no cell out.</source>
  <translation>行「{row}」のセル数が見出しと合いません。カンマを含む文字や数値は引用符で囲み、セルを省略しないでください。</translation></message>
<message><source>It is XML or a web page, not a table. For a report, use "Import published observations".</source>
  <translation>表ではなく、XMLまたはウェブページです。地震情報であれば、公開された観測値をインポートするツールを使ってください。</translation></message>
<message><source>The table is empty.</source>
  <translation>表が空です。</translation></message>
<message><source>A mesh table this large must be comma-separated numbers with no empty cells.</source>
  <translation>この大きさのメッシュの表は、空欄のないカンマ区切りの数値にしてください。</translation></message>
<message><source>The mesh table needs a column "CODE", and "AVS" or "ARV". Its fields are: {fields}.</source>
  <translation>メッシュの表には「CODE」列と、「AVS」列または「ARV」列が必要です。フィールド一覧: {fields}。</translation></message>
<message><source>"{field}" is headed as degrees, minutes and seconds, but {value} cannot be that. If it holds decimal degrees, correct the heading.</source>
  <translation>「{field}」の見出しは度分秒ですが、{value} は度分秒として読めません。十進の度であれば、見出しを直してください。</translation></message>
<message><source>The times are ambiguous. Write them all alike, such as 2001-03-24 15:28:01.</source>
  <translation>時刻の書き方があいまいです。2001-03-24 15:28:01 のように統一してください。</translation></message>
<message><source>The JSON is damaged or cut short. Get the file again.</source>
  <translation>JSONが壊れているか途中で切れています。ファイルを取得し直してください。</translation></message>
<message><source>The XML is nested more than {depth} levels deep.</source>
  <translation>XMLの入れ子が {depth} 階層を超えています。</translation></message>
<message><source>The unit of "{heading}" is not understood here. Convert the values, and rename the column.</source>
  <translation>「{heading}」の単位を解釈できません。値を換算し、列名を変えてください。</translation></message>
<message><source>It is DMDATA's JSON, which is not read. Give the same telegram (VXSE53) as JMA's XML, which DMDATA also supplies, or the JSON of JMA's web site.</source>
  <translation>DMDATA の JSON 形式は読み込めません。同じ電文（VXSE53）の気象庁 XML（DMDATA からも取得できます）か、気象庁ウェブサイトの JSON を指定してください。</translation></message>
<message><source>It is {name}, which is not read. Download {other} in its place.</source>
  <translation>{name}形式は読み込めません。代わりに {other} をダウンロードしてください。</translation></message>
<message><source>A population is negative. Set the NoData value of the population raster.</source>
  <translation>人口が負の値です。人口ラスタのNoData値を設定してください。</translation></message>
<message><source>{name} is of an older edition ({old}) than the base data have ({new}), so it is not used. To use it, give the output another name.</source>
  <translation>{name} の版（{old}）は基盤データの版（{new}）より古いため、使いません。使う場合は、出力に別の名前を付けてください。</translation></message>
<message><source>It is none of the boundaries, census, stations or ground that are read.</source>
  <translation>読み込める境界、国勢調査、観測点、地盤のどれでもありません。</translation></message>
<message><source>The boundaries are damaged or cut short. Get the file again.</source>
  <translation>境界データが壊れているか、途中で切れています。ファイルを入手し直してください。</translation></message>
<message><source>The boundaries are not in Japan in degrees of JGD2011. Give the provider's own file.</source>
  <translation>境界データの座標が、日本国内のJGD2011の経緯度ではありません。提供元のファイルをそのまま指定してください。</translation></message>
<message><source>A shapefile needs its .shp, .shx and .dbf files together.</source>
  <translation>シェープファイルには .shp、.shx、.dbf がそろっている必要があります。</translation></message>
<message><source>Municipality {code} has no name. Give the provider's own file.</source>
  <translation>市区町村 {code} に名前がありません。提供元のファイルをそのまま指定してください。</translation></message>
<message><source>The reply is not what was asked for. The provider may have changed its files.</source>
  <translation>要求したものと違う内容が届きました。提供元がファイルを変更した可能性があります。</translation></message>
<message><source>About {size:,} MB will be downloaded, less what an earlier run has kept. The servers are slow: allow a few minutes for each prefecture.</source>
  <translation>約{size:,} MBをダウンロードします（取得済みの分は除きます）。サーバーが低速なため、1都道府県あたり数分かかります。</translation></message>
<message><source>Downloading {address}</source>
  <translation>ダウンロード中: {address}</translation></message>
<message><source>The server has no {address}.</source>
  <translation>サーバーに {address} がありません。</translation></message>
<message><source>The municipalities have no names in English. {reason}</source>
  <translation>市区町村の英語名は取得できませんでした。{reason}</translation></message>
<message><source>{path} is not base data. Choose a file that the tool "Base data for Japan" wrote.</source>
  <translation>{path} は基盤データではありません。「日本の基盤データ」で作成したファイルを選んでください。</translation></message>
<message><source>{path} is base data of version {version}, which this plugin cannot read. Update the plugin.</source>
  <translation>{path} はバージョン{version}の基盤データで、このプラグインでは読めません。プラグインを更新してください。</translation></message>
<message><source>The base data {path} cannot be read ({reason}). Delete the file, and run "Base data for Japan" again.</source>
  <translation>基盤データ {path} を読めません（{reason}）。ファイルを削除して、「日本の基盤データ」をもう一度実行してください。</translation></message>
<message><source>The table lacks one of the columns 人口（総数）, 世帯総数 and ６５歳以上人口　総数. Give e-Stat's own file.</source>
  <translation>表に「人口（総数）」「世帯総数」「６５歳以上人口　総数」のいずれかの列がありません。e-Statのファイルをそのまま指定してください。</translation></message>
<message><source>The table is cut short, or has rows that cannot be right. Get the file again.</source>
  <translation>表が途中で切れているか、ありえない値の行があります。ファイルを入手し直してください。</translation></message>
<message><source>It is not plain which area the table covers. Give e-Stat's table for one first-level mesh, or that for one prefecture under its own name.</source>
  <translation>表がどの範囲のものか判別できません。e-Statの1次メッシュ別の表か、元の名前のままの都道府県別の表を指定してください。</translation></message>
<message><source>The ground needs the column "AVS" by 250 m mesh, not on the Tokyo datum.</source>
  <translation>地盤には、世界測地系の250 mメッシュ別の「AVS」列が必要です。</translation></message>
<message><source>{path} is in use, so nothing was written. Remove its layer from QGIS or close the program that has it, and run again.</source>
  <translation>{path} が使用中のため、何も書き出していません。QGISからそのレイヤを削除するか、開いているプログラムを閉じて、再実行してください。</translation></message>
<message><source>QGIS has no working definition of the CRS {crs}, so a map would be wrong. Save the project and restart QGIS.</source>
  <translation>QGISが座標参照系 {crs} の定義を失っているため、正しい地図を作れません。プロジェクトを保存してQGISを再起動してください。</translation></message>
<message><source>"{layer}" has no coordinate reference system (CRS). Give it one with "Assign projection".</source>
  <translation>「{layer}」に座標参照系（CRS）がありません。「投影法を割り当て」で設定してください。</translation></message>
<message><source>QGIS did not transform from {source} to {target}, so a map would be wrong. Check both, or restart QGIS.</source>
  <translation>QGISが {source} から {target} への座標変換を行わなかったため、正しい地図を作れません。両方の座標参照系を確認するか、QGISを再起動してください。</translation></message>
<message><source>The coordinates of "{layer}" look like degrees, but its CRS, {crs}, is in metres. Correct it with "Assign projection".</source>
  <translation>「{layer}」の座標は度のようですが、CRS {crs} の単位はメートルです。「投影法を割り当て」で直してください。</translation></message>
<message><source>The coordinates of "{layer}", such as {x:g}, {y:g}, look like metres but are labelled as degrees. Give it its true CRS, or longitude and latitude in decimal degrees.</source>
  <translation>「{layer}」の座標（例: {x:g}, {y:g}）はメートルのようですが、度として設定されています。正しいCRSを設定するか、経度と緯度を10進の度で与えてください。</translation></message>
<message><source>Latitude and longitude are swapped in "{layer}". X must be the longitude: swap them.</source>
  <translation>「{layer}」の緯度と経度が逆です。Xが経度になるよう入れ替えてください。</translation></message>
<message><source>"{layer}" has no field "{field}". Its fields are: {fields}.</source>
  <translation>「{layer}」にフィールド「{field}」がありません。フィールド一覧: {fields}。</translation></message>
<message><source>"{layer}" has neither geometry nor longitude and latitude columns. Name them "lon" and "lat". Its fields are: {fields}.</source>
  <translation>「{layer}」にはジオメトリも経度・緯度の列もありません。列名を「経度」「緯度」または「lon」「lat」にしてください。フィールド一覧: {fields}。</translation></message>
<message><source>"{layer}" is a table without geometry. Choose a layer with shapes.</source>
  <translation>「{layer}」はジオメトリのない表です。図形のあるレイヤを選んでください。</translation></message>
<message><source>"{layer}" cannot be transformed to {crs}. Check its CRS.</source>
  <translation>「{layer}」を {crs} に変換できません。CRSを確認してください。</translation></message>
<message><source>The text of "{layer}" is garbled, so names will be unreadable. Load it in QGIS and choose its encoding under Layer Properties &gt; Source (often Shift_JIS in Japan), or save it as UTF-8.</source>
  <translation>「{layer}」は文字化けしているため、名前が読めません。QGISに読み込み、レイヤのプロパティの「ソース」で文字コード（多くはShift_JIS）を選ぶか、UTF-8で保存し直してください。</translation></message>
<message><source>Nothing can be written in {path}. Check the folder and the disk.</source>
  <translation>{path} に書き込めません。フォルダとディスクの空きを確認してください。</translation></message>
<message><source>"{layer}" has more than {most:,} rows. Split it or select a part.</source>
  <translation>「{layer}」が {most:,} 行を超えています。分割するか、一部を選択してください。</translation></message>
<message><source>QGIS loaded {loaded} of the {count} rows of "{layer}". Give the file itself, not the layer.</source>
  <translation>QGISは「{layer}」の {count} 行のうち {loaded} 行しか読み込んでいません。レイヤではなくファイルを直接指定してください。</translation></message>
<message><source>"{output}" could not be written. Check the folder and the disk. {reason}</source>
  <translation>「{output}」を書き込めませんでした。フォルダとディスクを確認してください。{reason}</translation></message>
<message><source>"{output}" would have {count:,} fields, and this format holds {most:,}. Choose .csv, or remove columns from the input.</source>
  <translation>「{output}」のフィールドは {count:,} 個になりますが、この形式の上限は {most:,} 個です。.csv を選ぶか、入力の列を減らしてください。</translation></message>
<message><source>These parts of {file} are read as one list: {names}. For one alone, add "|layername=" and its name to the path.</source>
  <translation>{file} の次の部分を1つの一覧として読み込みます：{names}。1つだけ使う場合は、パスの後に「|layername=」とその名前を付けてください。</translation></message>
<message><source>Of {file}, "{name}" is read, and not {others}. For another, add "|layername=" and its name to the path.</source>
  <translation>{file} のうち「{name}」を読み込み、{others} は読み込みません。ほかを使う場合は、パスの後に「|layername=」とその名前を付けてください。</translation></message>
<message><source>Rows of "{layer}" that it gives in the Tokyo datum are converted: {count:,}.</source>
  <translation>「{layer}」のうち日本測地系と記された {count:,} 行を世界測地系に変換します。</translation></message>
<message><source>The positions of "{layer}" are read as decimal degrees, but their digits look like minutes and seconds. If they are, write (DMS) in the headings of its latitude and longitude.</source>
  <translation>「{layer}」の位置は十進の度として読み込みますが、数字の並びは度分秒のように見えます。度分秒であれば、緯度と経度の見出しに（度分秒）と書き添えてください。</translation></message>
<message><source>"{layer}" says that it is in the Tokyo datum, but its CRS is {crs}, which puts it some 450 m off. Give the file itself, or set its CRS to EPSG:4301.</source>
  <translation>「{layer}」には日本測地系と記されていますが、CRS が {crs} のため約 450 m ずれます。ファイルを直接指定するか、CRS を EPSG:4301 にしてください。</translation></message>
<message><source>"{layer}" speaks of the Tokyo datum, but is read in the world datum. If that is wrong, write (日本測地系) in the headings of its latitude and longitude.</source>
  <translation>「{layer}」には日本測地系の記載がありますが、世界測地系として読み込みます。誤りであれば、緯度と経度の見出しに（日本測地系）と書き添えてください。</translation></message>
<message><source>"{layer}" cannot be read. Check that its file is whole.</source>
  <translation>「{layer}」を読み込めません。ファイルが壊れていないか確認してください。</translation></message>
<message><source>"{layer}" is a picture, not a grid of numbers. Choose another raster.</source>
  <translation>「{layer}」は画像で、数値の格子ではありません。別のラスタを選んでください。</translation></message>
<message><source>A {suffix} file cannot hold the result. Choose .tif.</source>
  <translation>{suffix}ファイルには結果を保存できません。.tifを選んでください。</translation></message>
<message><source>A {suffix} file does not keep the CRS. Choose .tif, or set the CRS when you load it.</source>
  <translation>{suffix}ファイルにはCRSが保存されません。.tifを選ぶか、読み込むときにCRSを指定してください。</translation></message>
<message><source>A {suffix} file cannot mark cells without a value. They hold -9999.</source>
  <translation>{suffix}ファイルは値のないセルを区別できません。そのセルには-9999が入ります。</translation></message>
<message><source>{path} cannot be read as a workbook. Save it again, or as CSV.</source>
  <translation>{path} をブックとして読み込めません。保存し直すか、CSV で保存してください。</translation></message>
<message><source>{path} could not be written. Check the format and the disk.</source>
  <translation>{path} を書き込めませんでした。形式とディスクを確認してください。</translation></message>
<message><source>A raster could not be written: {reason}. Check the folder and the disk.</source>
  <translation>ラスタを書き込めませんでした: {reason}。フォルダとディスクを確認してください。</translation></message>
<message><source>Decimals: instrumental intensity, roughly</source>
  <translation>小数は計測震度の目安</translation></message>
<message><source>Strongest station (small map)</source>
  <translation>最大の観測点（小図）</translation></message>
<message><source>Area of the large map</source>
  <translation>大きい地図の範囲</translation></message>
<message><source>Land</source>
  <translation>陸地</translation></message>
<message><source>Intensity {name} observed (small map)</source>
  <translation>震度{name}を観測（小図）</translation></message>
<message><source>Place names</source>
  <translation>地名</translation></message>
<message><source>Balloons</source>
  <translation>吹き出し</translation></message>
<message><source>Area on the list</source>
  <translation>面状の施設</translation></message>
<message><source>Line, in its estimated shaking</source>
  <translation>線状施設（色は推計）</translation></message>
<message><source>Other facility</source>
  <translation>その他の施設</translation></message>
<message><source>Facility</source>
  <translation>施設</translation></message>
<message><source>Chosen area</source>
  <translation>対象の地域</translation></message>
<message><source>{what}; only some are shown</source>
  <translation>{what}（一部のみ表示）</translation></message>
<message><source>Number in the table</source>
  <translation>表の番号</translation></message>
<message><source>Prefecture names</source>
  <translation>都道府県名</translation></message>
<message><source>Boundaries</source>
  <translation>境界</translation></message>
<message><source>Border (approximate)</source>
  <translation>県境など（概略）</translation></message>
<message><source>Sea</source>
  <translation>海</translation></message>
<message><source>Listed facility</source>
  <translation>表にある施設</translation></message>
<message><source>Not received (5 Lower or more)</source>
  <translation>5弱以上未入電</translation></message>
<message><source>Land not on the base map</source>
  <translation>背景地図にない陸地</translation></message>
<message><source>Station</source>
  <translation>観測点</translation></message>
<message><source>Coast (approximate)</source>
  <translation>海岸線（概略）</translation></message>
<message><source>Not estimated</source>
  <translation>推計なし</translation></message>
<message><source>Station, in its observed class</source>
  <translation>観測点（色は震度）</translation></message>
<message><source>{name} PREF.</source>
  <translation>{name}県</translation></message>
<message><source>{name} region</source>
  <translation>{name} 地方</translation></message>
<message><source>Intensity {name}</source>
  <translation>震度{japanese}</translation></message>
<message><source>5 Lower or more, not received</source>
  <translation>震度5弱以上未入電</translation></message>
<message><source>Open {address} in a browser, save the file, and give it to the tool.</source>
  <translation>ブラウザで {address} を開いてファイルを保存し、それをツールに指定してください。</translation></message>
<message><source>The server did not answer in time.</source>
  <translation>サーバーが時間内に応答しませんでした。</translation></message>
<message><source>A web page came in place of the data, as from a proxy that wants a login.</source>
  <translation>データの代わりにウェブページが返されました。プロキシがログインを求めている可能性があります。</translation></message>
<message><source>"{address}" is not a web address. Correct it in the Processing options.</source>
  <translation>「{address}」はウェブのアドレスではありません。プロセシングのオプションで直してください。</translation></message>
<message><source>The server could not be reached ({reason}).</source>
  <translation>サーバーに接続できません（{reason}）。</translation></message>
<message><source>The server answered with status {status}.</source>
  <translation>サーバーがステータス {status} を返しました。</translation></message>
<message><source>The reply was cut off.</source>
  <translation>応答が途中で切れました。</translation></message>
<message><source>The reply is larger than {size} MB.</source>
  <translation>応答が {size} MB を超えています。</translation></message>
<message><source>The download failed.</source>
  <translation>ダウンロードに失敗しました。</translation></message>
<message><source>The server is busy. Trying again in {seconds:.0f} seconds.</source>
  <translation>サーバーが混雑しています。{seconds:.0f}秒後に再試行します。</translation></message>
<message><source>A stronger earthquake, {event}, has no report with stations yet. Run again in a few minutes.</source>
  <translation>より強い揺れの地震 {event} には、震源・震度情報がまだありません。数分後にもう一度実行してください。</translation></message>
<message><source>Give "strongest", "latest", or an event id of 14 digits such as 20260728162718.</source>
  <translation>「strongest」「latest」、または 20260728162718 のような14桁の地震IDを指定してください。</translation></message>
<message><source>JMA lists no report with stations now. One comes about five minutes after an earthquake.</source>
  <translation>観測点の震度を含む電文が現在ありません。地震の約5分後に発表されます。</translation></message>
<message><source>A newer earthquake, {event}, has no report with stations yet. Run again in a few minutes.</source>
  <translation>より新しい地震 {event} には、観測点の震度を含む電文がまだありません。数分後に再実行してください。</translation></message>
<message><source>JMA lists no report with stations in the last 24 hours, so an older earthquake is taken.</source>
  <translation>過去24時間の震源・震度情報が気象庁の一覧にないため、それより前の地震を使います。</translation></message>
<message><source>A stronger earthquake, {event}, has only a first bulletin, without stations. Check it on JMA's site.</source>
  <translation>より強い地震 {event} は、観測点のない震度速報しかありません。気象庁のサイトで確認してください。</translation></message>
<message><source>JMA's list of recent reports has no event {event}. It has: {names}.</source>
  <translation>気象庁の最近の電文の一覧に地震 {event} はありません。あるのは {names} です。</translation></message>
<message><source>The reply is not what was expected. JMA may have changed its format.</source>
  <translation>応答の内容が想定と異なります。気象庁が形式を変えた可能性があります。</translation></message>
<message><source>Downloading event {event}: {name}.</source>
  <translation>地震 {event} をダウンロードします：{name}。</translation></message>
<message><source>The list names a file "{name}", which is not a plain file name.</source>
  <translation>一覧にあるファイル名「{name}」は、通常のファイル名ではありません。</translation></message>
<message><source>The reply was cut off, or is not JSON.</source>
  <translation>応答が途中で切れているか、JSONではありません。</translation></message>
<message><source>JMA's list came, but could not be saved: {reason}</source>
  <translation>気象庁の一覧は取得できましたが、保存できませんでした: {reason}</translation></message>
<message><source>An older station list is used.</source>
  <translation>以前の観測点一覧を使います。</translation></message>
<message><source>The mail server's certificate is not trusted ({reason}).</source>
  <translation>メールサーバーの証明書を信頼できません（{reason}）。</translation></message>
<message><source>The mail server offers no login over TLS, so the password was not sent. Check its port.</source>
  <translation>メールサーバーがTLSでのログインに対応していないため、パスワードは送りませんでした。ポートを確認してください。</translation></message>
<message><source>The mail server refused the user's name or password.</source>
  <translation>メールサーバーがユーザー名またはパスワードを拒否しました。</translation></message>
<message><source>The mail server's name, the user's name and the password must be in ASCII.</source>
  <translation>メールサーバー名、ユーザー名、パスワードは半角の英数字・記号で指定してください。</translation></message>
<message><source>The mail server refused it: {answer}</source>
  <translation>メールサーバーに拒否されました: {answer}</translation></message>
<message><source>Give the mail server as smtp://host:port or smtps://[user:password@]host:port, under Settings &gt; Options &gt; Processing &gt; Providers, or in SEISMIC_INTENSITY_SMTP.</source>
  <translation>メールサーバーを smtp://host:port または smtps://[user:password@]host:port の形で、「設定 &gt; オプション &gt; プロセシング &gt; プロバイダ」か環境変数 SEISMIC_INTENSITY_SMTP に設定してください。</translation></message>
<message><source>The webhook's address must begin with https:// or http://.</source>
  <translation>Webhookのアドレスは https:// または http:// で始めてください。</translation></message>
<message><source>The webhook's address has a password, so it must begin with https://.</source>
  <translation>パスワードを含むWebhookのアドレスは https:// で始めてください。</translation></message>
<message><source>Layers of the sheet {name}</source>
  <translation>速報図のレイヤ {name}</translation></message>
<message><source>Earthquake panel</source>
  <translation>地震パネル</translation></message>
<message><source>Records to map to ward distribution</source>
  <translation>強震記録から震度分布図と区域別集計まで</translation></message>
<message><source>Borings to station placement</source>
  <translation>ボーリングから観測点の配置まで</translation></message>
<message><source>Stations and borings to a cokriged map</source>
  <translation>観測値とボーリングからコクリギングまで</translation></message>
<message><source>Borings to the sheets of ground, scenario and liquefaction</source>
  <translation>ボーリングから揺れやすさ・想定地震・液状化の資料まで</translation></message>
<message><source>Observations to fault to scenario</source>
  <translation>観測値から断層推定と想定地震まで</translation></message>
<message><source>Sheet of the ground</source>
  <translation>揺れやすさの資料</translation></message>
<message><source>Sheet of the scenario</source>
  <translation>想定地震の資料</translation></message>
<message><source>Sheet of liquefaction</source>
  <translation>液状化の資料</translation></message>
<message><source>Models</source>
  <translation>モデル</translation></message>
<message><source>Runs several tools in a row. To adapt it, open a copy of {path} in the graphical modeler.</source>
  <translation>複数のツールを続けて実行します。変更するには、{path} のコピーをグラフィカルモデラーで開いてください。</translation></message>
<message><source>JMA's list could not be fetched: check the connection and press Refresh, or drop a report's file here.</source>
  <translation>気象庁の一覧を取得できないので、接続を確認して「更新」を押すか、地震情報のファイルをここにドロップしてください。</translation></message>
<message><source>Seismic Intensity</source>
  <translation>Seismic Intensity（震度）</translation></message>
<message><source>You can also drop a report's file here.</source>
  <translation>地震情報のファイルをドロップしても作れます。</translation></message>
<message><source>Settings</source>
  <translation>設定</translation></message>
<message><source>Sending a test…</source>
  <translation>試験の通知を送っています…</translation></message>
<message><source>Send a test</source>
  <translation>試験送信</translation></message>
<message><source>Making the sheet…</source>
  <translation>速報図を作成しています…</translation></message>
<message><source>Getting the base data, which can take some minutes…</source>
  <translation>基盤データを取得しています。数分かかることがあります…</translation></message>
<message><source>Asking JMA…</source>
  <translation>気象庁に確認しています…</translation></message>
<message><source>The base data is ready. With J-SHIS's ground, the maps are more accurate.</source>
  <translation>基盤データは準備できています。J-SHISの地盤データを加えると、図がより正確になります。</translation></message>
<message><source>Another sheet is being made. Try again when it is ready.</source>
  <translation>別の速報図を作成中です。終わってからやり直してください。</translation></message>
<message><source>{path} could not be opened: check that it exists and that a viewer is installed.</source>
  <translation>{path} を開けないので、ファイルがあることと、表示するアプリが入っていることを確認してください。</translation></message>
<message><source>Get base data</source>
  <translation>基盤データを取得</translation></message>
<message><source>Cancelled.</source>
  <translation>中止しました。</translation></message>
<message><source>Point here to read all {count} warnings.</source>
  <translation>ここにマウスを重ねると、{count}件の警告をすべて読めます。</translation></message>
<message><source>The base data is ready.</source>
  <translation>基盤データは取得済みです。</translation></message>
<message><source>To count people and map your town, get the base data of your prefecture and its neighbours once.</source>
  <translation>人口の集計と自分の市町村の地図には基盤データが必要です。都道府県を選ぶと、隣接する都道府県の分とあわせて取得できます。</translation></message>
<message><source>Recent earthquakes</source>
  <translation>最近の地震</translation></message>
<message><source>Cancelled by JMA</source>
  <translation>気象庁が取り消しました</translation></message>
<message><source>No stations yet</source>
  <translation>観測点の震度は未発表</translation></message>
<message><source>Class {name}</source>
  <translation>震度{name}</translation></message>
<message><source>Probably in the report of this minute</source>
  <translation>同時刻の地震と同一とみられます</translation></message>
<message><source>First bulletin only</source>
  <translation>震度速報のみ</translation></message>
<message><source>A later report has come</source>
  <translation>続報があります</translation></message>
<message><source>My prefecture</source>
  <translation>自分の都道府県</translation></message>
<message><source>Name or code</source>
  <translation>名前またはコード</translation></message>
<message><source>A file of points</source>
  <translation>ポイントのファイル</translation></message>
<message><source>A class, or a field of classes</source>
  <translation>震度、または震度のフィールド名</translation></message>
<message><source>A file of polygons</source>
  <translation>ポリゴンのファイル</translation></message>
<message><source>An AVS30 raster</source>
  <translation>AVS30ラスタ</translation></message>
<message><source>In Documents</source>
  <translation>ドキュメント内</translation></message>
<message><source>Get other prefectures' base data as needed</source>
  <translation>他の都道府県の基盤データも必要に応じて取得</translation></message>
<message><source>Inspect from</source>
  <translation>点検基準</translation></message>
<message><source>My districts</source>
  <translation>地区の境界</translation></message>
<message><source>My ground</source>
  <translation>自分の地盤図</translation></message>
<message><source>Folder</source>
  <translation>保存先</translation></message>
<message><source>Watch from class</source>
  <translation>監視する震度の下限</translation></message>
<message><source>E-mail</source>
  <translation>メール</translation></message>
<message><source>Webhook</source>
  <translation>Webhook</translation></message>
<message><source>Send from class here</source>
  <translation>通知する管内の震度</translation></message>
<message><source>J-SHIS's ground could not be added. {reason}</source>
  <translation>J-SHISの地盤データを追加できませんでした。{reason}</translation></message>
<message><source>Refresh</source>
  <translation>更新</translation></message>
<message><source>Make the sheet</source>
  <translation>速報図を作る</translation></message>
<message><source>Cancel</source>
  <translation>中止</translation></message>
<message><source>Open the sheet</source>
  <translation>速報図を開く</translation></message>
<message><source>All sheets</source>
  <translation>速報図の一覧</translation></message>
<message><source>Practise</source>
  <translation>訓練</translation></message>
<message><source>Makes the sheet of a drill beneath your town, or else in a synthetic city, without the network.</source>
  <translation>ネットワークを使わずに、自分の市町村の直下（未設定なら架空の都市）の地震で訓練用の図を作ります。</translation></message>
<message><source>Add readings…</source>
  <translation>観測値を追加…</translation></message>
<message><source>Makes the sheet again with a table of your own readings, or an archive of records.</source>
  <translation>独自の観測値の表、または強震記録のアーカイブを加えて速報図を作り直します。</translation></message>
<message><source>What if…</source>
  <translation>想定地震…</translation></message>
<message><source>My borings…</source>
  <translation>柱状図…</translation></message>
<message><source>Makes the ground map of a folder of boring logs, which every later sheet uses.</source>
  <translation>ボーリング柱状図のフォルダから地盤図を作り、以後の速報図に使います。</translation></message>
<message><source>Add J-SHIS's ground</source>
  <translation>J-SHISの地盤データを追加</translation></message>
<message><source>Watch, while QGIS is open</source>
  <translation>監視する（QGISを開いている間）</translation></message>
<message><source>Give an e-mail address or a webhook first.</source>
  <translation>先にメールアドレスかWebhookを入力してください。</translation></message>
<message><source>{channel}: the test was sent.</source>
  <translation>{channel}: 試験の通知を送りました。</translation></message>
<message><source>Most threads for one run (0 for all cores)</source>
  <translation>1回の実行で使う最大スレッド数（0で全コア）</translation></message>
<message><source>Address of JMA's list of reports</source>
  <translation>気象庁の電文一覧のアドレス</translation></message>
<message><source>Address of JMA's station list</source>
  <translation>気象庁の震度観測点一覧のアドレス</translation></message>
<message><source>Address of the municipal boundaries (N03)</source>
  <translation>市町村界（N03）のアドレス</translation></message>
<message><source>Address of the census by mesh (e-Stat)</source>
  <translation>国勢調査メッシュ（e-Stat）のアドレス</translation></message>
<message><source>Address of the ground table (J-SHIS)</source>
  <translation>表層地盤（J-SHIS）のアドレス</translation></message>
<message><source>Mail server (smtp://host:port or smtps://[user:password@]host:port)</source>
  <translation>メールサーバー（smtp://host:port または smtps://[user:password@]host:port）</translation></message>
<message><source>Address of the webhook that a watch calls "setting"</source>
  <translation>監視で setting と指定したときのWebhookのアドレス</translation></message>
<message><source>Install python3-{package} with your package manager (for Flatpak, install {package} with pip inside it), then restart QGIS.</source>
  <translation>パッケージマネージャで python3-{package} をインストールし（Flatpakではその中でpipを使って {package} をインストールし）、QGISを再起動してください。</translation></message>
<message><source>It may be a copy from pip that does not fit QGIS's own NumPy. Remove that copy of {package}, or install QGIS again, then restart QGIS.</source>
  <translation>pipで入れた {package} がQGISのNumPyと合っていない可能性があります。それを削除するかQGISを再インストールして、QGISを再起動してください。</translation></message>
<message><source>Install python3-{package} with the OSGeo4W Setup program, then restart QGIS.</source>
  <translation>OSGeo4W Setupで python3-{package} をインストールし、QGISを再起動してください。</translation></message>
<message><source>Install the macOS package from qgis.org, or add {package} with the Python inside QGIS.app (python3 -m pip install {package}), then restart QGIS.</source>
  <translation>qgis.org のmacOS版をインストールするか、QGIS.app 内のPythonで {package} を追加して（python3 -m pip install {package}）、QGISを再起動してください。</translation></message>
<message><source>Seismic Intensity needs {name}, which is not installed.</source>
  <translation>このプラグインには {name} が必要ですが、インストールされていません。</translation></message>
<message><source>Seismic Intensity needs {name}, which is installed but cannot be loaded.</source>
  <translation>このプラグインには {name} が必要です。インストールされていますが、読み込めません。</translation></message>
<message><source>At {count} hidden stations, the RMSE was {rmse:.3g}, and {coverage:.0%} lay in their 90 % interval.</source>
  <translation>推定から除いた {count} 観測点でのRMSEは {rmse:.3g} で、{coverage:.0%} が90 %区間に入りました。</translation></message>
<message><source>Away from a station, the map is typically off by {error:.2g}.</source>
  <translation>観測点のない場所では、図の誤差はふつう {error:.2g} ほどです。</translation></message>
<message><source>At {count} hidden stations, estimates were typically off by a factor of {factor:.2f}, and {coverage:.0%} lay in their 90 % interval.</source>
  <translation>推定から除いた {count} 観測点での誤差は標準的に {factor:.2f} 倍で、{coverage:.0%} が90 %区間に入りました。</translation></message>
<message><source>Left: estimates against observations. Right: honest standard deviations would give the grey curve.</source>
  <translation>左: 推定値と観測値。右: 標準偏差が適切なら灰色の曲線に一致します。</translation></message>
<message><source>Observed</source>
  <translation>観測値</translation></message>
<message><source>Estimated without the station</source>
  <translation>その観測点を除いた推定値</translation></message>
<message><source>RMSE of natural logarithms</source>
  <translation>自然対数のRMSE</translation></message>
<message><source>Error over its standard deviation</source>
  <translation>誤差 ÷ 標準偏差</translation></message>
<message><source>Share in class {name}</source>
  <translation>震度{name}の割合</translation></message>
<message><source>People in class {name}</source>
  <translation>震度{name}の人口</translation></message>
<message><source>Station code</source>
  <translation>観測点コード</translation></message>
<message><source>Name</source>
  <translation>名称</translation></message>
<message><source>Source file</source>
  <translation>元のファイル</translation></message>
<message><source>Flags</source>
  <translation>注意</translation></message>
<message><source>Flag</source>
  <translation>注記</translation></message>
<message><source>Start of the record</source>
  <translation>記録の開始時刻</translation></message>
<message><source>Sampling rate (Hz)</source>
  <translation>サンプリング周波数 (Hz)</translation></message>
<message><source>Sensor</source>
  <translation>センサー</translation></message>
<message><source>Arrival time</source>
  <translation>受信時刻</translation></message>
<message><source>Longitude</source>
  <translation>経度</translation></message>
<message><source>Latitude</source>
  <translation>緯度</translation></message>
<message><source>Distance (km)</source>
  <translation>距離 (km)</translation></message>
<message><source>Hypocentral distance (km)</source>
  <translation>震源距離 (km)</translation></message>
<message><source>Equivalent source distance (km)</source>
  <translation>等価震源距離（km）</translation></message>
<message><source>Time of the earthquake</source>
  <translation>地震の発生時刻</translation></message>
<message><source>Longitude of the epicentre</source>
  <translation>震央の経度</translation></message>
<message><source>Latitude of the epicentre</source>
  <translation>震央の緯度</translation></message>
<message><source>Region of the epicentre</source>
  <translation>震央地名</translation></message>
<message><source>Region in English</source>
  <translation>震央地名（英語）</translation></message>
<message><source>Note on the earthquake</source>
  <translation>地震の注記</translation></message>
<message><source>Observed by</source>
  <translation>観測機関</translation></message>
<message><source>Form of the report</source>
  <translation>地震情報の形式</translation></message>
<message><source>Number of the report</source>
  <translation>地震情報の番号</translation></message>
<message><source>What is counted</source>
  <translation>集計の対象</translation></message>
<message><source>Counted by the map's colour</source>
  <translation>地図の色による数</translation></message>
<message><source>Expected number</source>
  <translation>期待値</translation></message>
<message><source>Households, expected</source>
  <translation>世帯数の期待値</translation></message>
<message><source>Households, low</source>
  <translation>世帯数の下限</translation></message>
<message><source>Households, high</source>
  <translation>世帯数の上限</translation></message>
<message><source>Aged 65 or over, expected</source>
  <translation>65歳以上の期待値</translation></message>
<message><source>Aged 65 or over, low</source>
  <translation>65歳以上の下限</translation></message>
<message><source>Aged 65 or over, high</source>
  <translation>65歳以上の上限</translation></message>
<message><source>1 if the population data cover only part</source>
  <translation>人口データが一部のみなら1</translation></message>
<message><source>Hypocentre revised at</source>
  <translation>震源要素の更新日時</translation></message>
<message><source>JMA's codes on tsunamis</source>
  <translation>津波に関する気象庁のコード</translation></message>
<message><source>JMA's statement on tsunamis, in English</source>
  <translation>津波に関する気象庁の付加文（英語）</translation></message>
<message><source>Time of the report</source>
  <translation>発表時刻</translation></message>
<message><source>Municipality</source>
  <translation>市町村</translation></message>
<message><source>Municipal code</source>
  <translation>市町村コード</translation></message>
<message><source>Name in English</source>
  <translation>英語名</translation></message>
<message><source>Municipality in English</source>
  <translation>市町村（英語）</translation></message>
<message><source>Prefecture</source>
  <translation>都道府県</translation></message>
<message><source>Prefecture in English</source>
  <translation>都道府県（英語）</translation></message>
<message><source>Stations not received</source>
  <translation>未入電の観測点数</translation></message>
<message><source>Highest PGA (gal)</source>
  <translation>PGAの最大値 (gal)</translation></message>
<message><source>Magnitude (Mw)</source>
  <translation>マグニチュード (Mw)</translation></message>
<message><source>Instrumental intensity</source>
  <translation>計測震度</translation></message>
<message><source>Intensity before rounding</source>
  <translation>丸める前の計測震度</translation></message>
<message><source>Intensity class</source>
  <translation>震度階級</translation></message>
<message><source>Class in Japanese</source>
  <translation>震度階級（日本語）</translation></message>
<message><source>Verdict on inspection</source>
  <translation>点検の判定</translation></message>
<message><source>Chance of the threshold</source>
  <translation>点検基準に達した確率</translation></message>
<message><source>Expected km at the threshold or more</source>
  <translation>基準以上の延長の期待値 (km)</translation></message>
<message><source>Worst spot: longitude</source>
  <translation>最も揺れた地点の経度</translation></message>
<message><source>Worst spot: latitude</source>
  <translation>最も揺れた地点の緯度</translation></message>
<message><source>Observed class</source>
  <translation>観測された震度階級</translation></message>
<message><source>PGA (gal)</source>
  <translation>最大加速度 PGA (gal)</translation></message>
<message><source>PGV (cm/s)</source>
  <translation>最大速度 PGV (cm/s)</translation></message>
<message><source>SI (cm/s)</source>
  <translation>SI値 (cm/s)</translation></message>
<message><source>PGA, north-south (gal)</source>
  <translation>最大加速度 南北 (gal)</translation></message>
<message><source>PGA, east-west (gal)</source>
  <translation>最大加速度 東西 (gal)</translation></message>
<message><source>PGA, vertical (gal)</source>
  <translation>最大加速度 上下 (gal)</translation></message>
<message><source>Period (s)</source>
  <translation>周期 (s)</translation></message>
<message><source>North-south</source>
  <translation>南北</translation></message>
<message><source>East-west</source>
  <translation>東西</translation></message>
<message><source>Vertical</source>
  <translation>上下</translation></message>
<message><source>Mean of the horizontals</source>
  <translation>水平2成分の平均</translation></message>
<message><source>Long-period class</source>
  <translation>長周期地震動階級</translation></message>
<message><source>Largest velocity response (cm/s)</source>
  <translation>最大の速度応答 (cm/s)</translation></message>
<message><source>Period of that velocity (s)</source>
  <translation>速度応答が最大の周期 (s)</translation></message>
<message><source>Period of that response (s)</source>
  <translation>応答が最大の周期 (s)</translation></message>
<message><source>Estimate less observed</source>
  <translation>推定値－観測値</translation></message>
<message><source>Relative error</source>
  <translation>相対誤差</translation></message>
<message><source>Value on the map</source>
  <translation>図の値</translation></message>
<message><source>Spread of the map's cells</source>
  <translation>図のセルのばらつき</translation></message>
<message><source>Mean</source>
  <translation>平均</translation></message>
<message><source>Share that the map covers</source>
  <translation>図が覆う割合</translation></message>
<message><source>From</source>
  <translation>下限</translation></message>
<message><source>Up to</source>
  <translation>上限</translation></message>
<message><source>Used</source>
  <translation>使用したもの</translation></message>
<message><source>Fold</source>
  <translation>分割の番号</translation></message>
<message><source>Weight</source>
  <translation>重み</translation></message>
<message><source>Station pairs</source>
  <translation>観測点ペア</translation></message>
<message><source>Correlation</source>
  <translation>相関係数</translation></message>
<message><source>Likeness</source>
  <translation>類似の度合い</translation></message>
<message><source>As published (km)</source>
  <translation>原論文の式 (km)</translation></message>
<message><source>RMS difference</source>
  <translation>RMS差</translation></message>
<message><source>Rank</source>
  <translation>順位</translation></message>
<message><source>Number added or closed</source>
  <translation>増減した数</translation></message>
<message><source>Order of arrival</source>
  <translation>受信の順</translation></message>
<message><source>Fitted value</source>
  <translation>あてはめた値</translation></message>
<message><source>Residual</source>
  <translation>残差</translation></message>
<message><source>Predicted from the others</source>
  <translation>ほかの地点からの予測</translation></message>
<message><source>Predicted from Vs alone</source>
  <translation>Vsだけからの予測</translation></message>
<message><source>In logarithms</source>
  <translation>対数</translation></message>
<message><source>With a constant</source>
  <translation>定数項あり</translation></message>
<message><source>Correlation at hidden stations</source>
  <translation>隠した観測点での相関係数</translation></message>
<message><source>RMSE at hidden stations</source>
  <translation>隠した観測点でのRMSE</translation></message>
<message><source>Direction of the dip (°)</source>
  <translation>傾斜の方位 (°)</translation></message>
<message><source>Depth of the top (km)</source>
  <translation>上端の深さ (km)</translation></message>
<message><source>Level of the relation</source>
  <translation>式の水準</translation></message>
<message><source>Change with distance (1/km)</source>
  <translation>距離の係数 (1/km)</translation></message>
<message><source>PL, or its lower bound</source>
  <translation>PL値（またはその下限）</translation></message>
<message><source>The most that PL could be</source>
  <translation>PL値の上限</translation></message>
<message><source>Danger of liquefaction</source>
  <translation>液状化危険度</translation></message>
<message><source>Notes on PL</source>
  <translation>PL値の注記</translation></message>
<message><source>Safety factor FL</source>
  <translation>液状化抵抗率 FL</translation></message>
<message><source>Lowest FL</source>
  <translation>最小のFL値</translation></message>
<message><source>Water level that was used (m)</source>
  <translation>計算に使った地下水位 (m)</translation></message>
<message><source>Soil that could liquefy and has no N-value (m)</source>
  <translation>液状化のおそれがありN値のない区間 (m)</translation></message>
<message><source>Why the test is not judged</source>
  <translation>判定対象外の理由</translation></message>
<message><source>Values that were not measured</source>
  <translation>実測でない値</translation></message>
<message><source>Plasticity index</source>
  <translation>塑性指数</translation></message>
<message><source>Total stress (kPa)</source>
  <translation>全上載圧 (kPa)</translation></message>
<message><source>Effective stress (kPa)</source>
  <translation>有効上載圧 (kPa)</translation></message>
<message><source>Resistance R</source>
  <translation>動的せん断強度比 R</translation></message>
<message><source>Load L</source>
  <translation>地震時せん断応力比 L</translation></message>
<message><source>The test's part of PL</source>
  <translation>PL値への寄与</translation></message>
<message><source>Boring</source>
  <translation>ボーリング</translation></message>
<message><source>Elevation (m)</source>
  <translation>標高 (m)</translation></message>
<message><source>Drilled length (m)</source>
  <translation>掘進長 (m)</translation></message>
<message><source>Depth of the water table (m)</source>
  <translation>地下水位の深さ (m)</translation></message>
<message><source>What the water level rests on</source>
  <translation>地下水位の根拠</translation></message>
<message><source>Laboratory samples</source>
  <translation>土質試験の試料数</translation></message>
<message><source>Depth (m)</source>
  <translation>深さ (m)</translation></message>
<message><source>Blows</source>
  <translation>打撃回数</translation></message>
<message><source>Fines content FC (%)</source>
  <translation>細粒分含有率 FC (%)</translation></message>
<message><source>Grain size D50 (mm)</source>
  <translation>50% 粒径 D50 (mm)</translation></message>
<message><source>Grain size D10 (mm)</source>
  <translation>10% 粒径 D10 (mm)</translation></message>
<message><source>Plasticity index of the sample</source>
  <translation>試料の塑性指数</translation></message>
<message><source>Wet density of the sample (t/m³)</source>
  <translation>試料の湿潤密度 (t/m³)</translation></message>
<message><source>Number of layers</source>
  <translation>層の数</translation></message>
<message><source>Blows in all</source>
  <translation>打撃回数の合計</translation></message>
<message><source>Number of measured Vs</source>
  <translation>Vsの実測値の数</translation></message>
<message><source>Version of the format</source>
  <translation>形式のバージョン</translation></message>
<message><source>Datum</source>
  <translation>測地系</translation></message>
<message><source>Notes on the log</source>
  <translation>柱状図の注記</translation></message>
<message><source>Layer number</source>
  <translation>層の番号</translation></message>
<message><source>Top (m)</source>
  <translation>上端深度 (m)</translation></message>
<message><source>Bottom (m)</source>
  <translation>下端深度 (m)</translation></message>
<message><source>Thickness (m)</source>
  <translation>層厚 (m)</translation></message>
<message><source>Soil class</source>
  <translation>土質区分</translation></message>
<message><source>Soil name</source>
  <translation>土質名</translation></message>
<message><source>Soil symbol</source>
  <translation>土質記号</translation></message>
<message><source>N-value</source>
  <translation>N値</translation></message>
<message><source>Geological age</source>
  <translation>地質時代</translation></message>
<message><source>Density (t/m³)</source>
  <translation>密度 (t/m³)</translation></message>
<message><source>Damping ratio</source>
  <translation>減衰定数</translation></message>
<message><source>Vs (m/s)</source>
  <translation>Vs (m/s)</translation></message>
<message><source>AVS30 (m/s)</source>
  <translation>AVS30 (m/s)</translation></message>
<message><source>Amplification of PGV</source>
  <translation>PGVの増幅率</translation></message>
<message><source>Amplification</source>
  <translation>増幅率</translation></message>
<message><source>Predominant frequency (Hz)</source>
  <translation>卓越振動数 (Hz)</translation></message>
<message><source>Predominant frequency, at most (Hz)</source>
  <translation>卓越振動数の上限 (Hz)</translation></message>
<message><source>AVS30, at least (m/s)</source>
  <translation>AVS30の下限 (m/s)</translation></message>
<message><source>AVS30, at most (m/s)</source>
  <translation>AVS30の上限 (m/s)</translation></message>
<message><source>Height of the first peak</source>
  <translation>1次ピークの高さ</translation></message>
<message><source>Frequency of the highest peak (Hz)</source>
  <translation>最大ピークの振動数 (Hz)</translation></message>
<message><source>Height of the highest peak</source>
  <translation>最大ピークの高さ</translation></message>
<message><source>Natural period of the ground (s)</source>
  <translation>地盤の固有周期 (s)</translation></message>
<message><source>Ground class</source>
  <translation>地盤種別</translation></message>
<message><source>Depth of bedrock (m)</source>
  <translation>基盤の深さ (m)</translation></message>
<message><source>Depth of the model's base (m)</source>
  <translation>モデル下端の深さ (m)</translation></message>
<message><source>Vs of the model's base (m/s)</source>
  <translation>モデル下端のVs (m/s)</translation></message>
<message><source>Share with measured Vs</source>
  <translation>Vsを実測した割合</translation></message>
<message><source>Bedrock PGA (gal)</source>
  <translation>基盤の最大加速度 (gal)</translation></message>
<message><source>Largest strain (%)</source>
  <translation>最大ひずみ (%)</translation></message>
<message><source>Frequency (Hz)</source>
  <translation>振動数 (Hz)</translation></message>
<message><source>Phase (°)</source>
  <translation>位相 (°)</translation></message>
<message><source>Station term</source>
  <translation>観測点補正値</translation></message>
<message><source>Measure</source>
  <translation>指標</translation></message>
<message><source>Site code</source>
  <translation>地点コード</translation></message>
<message><source>H/V</source>
  <translation>H/V</translation></message>
<message><source>Height of the H/V peak</source>
  <translation>H/Vのピークの高さ</translation></message>
<message><source>Curve is reliable</source>
  <translation>曲線が信頼できる</translation></message>
<message><source>Peak is clear</source>
  <translation>ピークが明瞭</translation></message>
<message><source>SESAME's checks</source>
  <translation>SESAMEの判定</translation></message>
<message><source>Windows</source>
  <translation>区間数</translation></message>
<message><source>Windows left out</source>
  <translation>除いた区間の数</translation></message>
<message><source>Stored spectrum</source>
  <translation>保存したスペクトル</translation></message>
<message><source>Amplitude</source>
  <translation>振幅</translation></message>
<message><source>Similarity</source>
  <translation>類似度</translation></message>
<message><source>People at {name} or more, expected</source>
  <translation>震度{name}以上の人口の期待値</translation></message>
<message><source>People at {name} or more, low</source>
  <translation>震度{name}以上の人口の下限</translation></message>
<message><source>People at {name} or more, high</source>
  <translation>震度{name}以上の人口の上限</translation></message>
<message><source>Households at {name} or more, expected</source>
  <translation>震度{name}以上の世帯数の期待値</translation></message>
<message><source>Aged 65 or over at {name} or more, expected</source>
  <translation>震度{name}以上の65歳以上人口の期待値</translation></message>
<message><source>Facilities at {name} or more, expected</source>
  <translation>震度{name}以上の施設数の期待値</translation></message>
<message><source>Facilities at {name} or more, low</source>
  <translation>震度{name}以上の施設数の下限</translation></message>
<message><source>Facilities at {name} or more, high</source>
  <translation>震度{name}以上の施設数の上限</translation></message>
<message><source>Chance of {name} or more</source>
  <translation>震度{name}以上の可能性</translation></message>
<message><source>Expected km at {name} or more</source>
  <translation>{name}以上の延長の期待値 (km)</translation></message>
<message><source>{percent} % quantile</source>
  <translation>{percent} %点</translation></message>
<message><source>JMA's intensity with a decimal, from a record.</source>
  <translation>記録から計算する、小数第1位までの気象庁の震度です。</translation></message>
<message><source>One of JMA's ten steps, from 0 to 7.</source>
  <translation>0から7までの10段階で表した気象庁の震度です。</translation></message>
<message><source>Not received</source>
  <translation>未入電</translation></message>
<message><source>Said of a station that JMA believes reached 5 Lower or more, and has not heard from.</source>
  <translation>震度5弱以上と考えられるのに、震度が届いていない観測点のことです。</translation></message>
<message><source>The ground's peak acceleration, in gal (cm/s²).</source>
  <translation>地面の最大加速度です。単位はgal (cm/s²) です。</translation></message>
<message><source>The ground's peak velocity, in cm/s.</source>
  <translation>地面の最大速度です。単位はcm/sです。</translation></message>
<message><source>A measure of how hard ordinary buildings are shaken, in cm/s.</source>
  <translation>一般的な建物がどれだけ揺さぶられるかの指標です。単位はcm/sです。</translation></message>
<message><source>Response spectrum</source>
  <translation>応答スペクトル</translation></message>
<message><source>How hard a structure of each natural period is shaken.</source>
  <translation>固有周期ごとに、構造物がどれだけ揺れるかを表したものです。</translation></message>
<message><source>The speed of shear waves in the ground, in m/s. Soft ground is slow.</source>
  <translation>地盤のS波速度 (m/s) です。軟らかい地盤ほど遅くなります。</translation></message>
<message><source>The mean shear-wave speed of the top 30 m. The lower, the more it shakes.</source>
  <translation>深さ30 mまでの平均S波速度です。小さいほど揺れやすい地盤です。</translation></message>
<message><source>The blows that a penetration test needs. Soft soil takes few.</source>
  <translation>標準貫入試験の打撃回数です。軟らかい土ほど小さくなります。</translation></message>
<message><source>A soil's resistance to liquefaction over the load on it. Below 1 it may liquefy.</source>
  <translation>液状化に対する抵抗率。土の強さと地震の力の比で、1未満なら液状化のおそれがあります。</translation></message>
<message><source>How much of the top 20 m has an FL below 1, and by how far. Above 5, damage is likely.</source>
  <translation>液状化指数。深さ20 mまででFL値が1を下回る程度を積み上げた値で、5を超えると被害の可能性が高くなります。</translation></message>
<message><source>Bedrock</source>
  <translation>基盤</translation></message>
<message><source>The hard layer under the soft soil.</source>
  <translation>軟らかい地層の下にある硬い層です。</translation></message>
<message><source>How many times as hard a place shakes as hard ground would.</source>
  <translation>硬い地盤と比べて何倍揺れるかです。</translation></message>
<message><source>Where the ground resonates. It is low on deep, soft soil.</source>
  <translation>地盤が最も揺れやすい振動数です。軟らかい層が厚いほど低くなります。</translation></message>
<message><source>Transfer function</source>
  <translation>伝達関数</translation></message>
<message><source>The ground's amplification at each frequency.</source>
  <translation>振動数ごとの地盤の増幅率です。</translation></message>
<message><source>Microtremor</source>
  <translation>常時微動</translation></message>
<message><source>The ground's faint, constant vibration from traffic and waves.</source>
  <translation>交通や波によって常に生じている、地面のごく小さな揺れです。</translation></message>
<message><source>Horizontal over vertical vibration. It peaks where the ground resonates.</source>
  <translation>水平動と上下動のスペクトル比です。地盤が揺れやすい振動数でピークになります。</translation></message>
<message><source>How much harder a station has shaken than its surroundings.</source>
  <translation>その観測点が、周囲よりどれだけ強く揺れてきたかです。</translation></message>
<message><source>Hypocentre</source>
  <translation>震源</translation></message>
<message><source>The point underground where the rupture began.</source>
  <translation>地下で破壊が始まった点です。</translation></message>
<message><source>The point on the map above where the rupture began.</source>
  <translation>破壊が始まった点の真上の地点です。</translation></message>
<message><source>Strike</source>
  <translation>走向</translation></message>
<message><source>The direction in which a fault runs, clockwise from north.</source>
  <translation>断層が延びる方向です。北から時計回りに測ります。</translation></message>
<message><source>Focal mechanism</source>
  <translation>発震機構解</translation></message>
<message><source>The two planes, published after an earthquake, of which one is the fault.</source>
  <translation>地震の後に公表される2つの面です。どちらかが断層面です。</translation></message>
<message><source>Attenuation</source>
  <translation>距離減衰</translation></message>
<message><source>The fall of shaking with distance from the fault.</source>
  <translation>断層から離れるほど揺れが弱くなることです。</translation></message>
<message><source>Inversion</source>
  <translation>逆解析</translation></message>
<message><source>Working back from the shaking to the fault that caused it.</source>
  <translation>揺れの分布から、原因となった断層を求めることです。</translation></message>
<message><source>Interpolation that also says how uncertain each estimate is.</source>
  <translation>推定値の不確かさも求められる補間法です。</translation></message>
<message><source>Kriging that is helped by a second, related quantity.</source>
  <translation>関連する別の量も使うクリギングです。</translation></message>
<message><source>How the difference between two places grows with their distance.</source>
  <translation>2地点の値の違いが、距離とともにどう大きくなるかを表したものです。</translation></message>
<message><source>The variance between places that are side by side.</source>
  <translation>すぐ隣の地点どうしでも残るばらつき（分散）です。</translation></message>
<message><source>The further variance between places that are far apart.</source>
  <translation>遠く離れた地点どうしで、さらに加わるばらつき（分散）です。</translation></message>
<message><source>Anisotropy</source>
  <translation>異方性</translation></message>
<message><source>Places stay alike for longer in one direction than across it.</source>
  <translation>値の似ている範囲が、方向によって違うことです。</translation></message>
<message><source>Drift</source>
  <translation>ドリフト</translation></message>
<message><source>A mapped quantity, such as elevation, that the values follow.</source>
  <translation>標高のように面的にわかっていて、値がそれに従う量です。</translation></message>
<message><source>The gap between an observation and its estimate.</source>
  <translation>観測値と推定値の差です。</translation></message>
<message><source>The typical size of an error.</source>
  <translation>誤差の標準的な大きさです。</translation></message>
<message><source>A score that weighs a model's fit against its complexity. The lowest is best.</source>
  <translation>モデルのあてはまりと複雑さを合わせた点数です。小さいほど良いモデルです。</translation></message>
<message><source>A way of fitting that seeks the model under which the data are likeliest.</source>
  <translation>データが最も起こりやすくなるモデルを探す方法の1つです。</translation></message>
<message><source>Class</source>
  <translation>震度階級</translation></message>
<message><source>The first {shown} of {count} rows are shown.</source>
  <translation>{count} 行のうち最初の {shown} 行を示します。</translation></message>
<message><source>Install matplotlib to see this figure: {caption}</source>
  <translation>この図を表示するには matplotlib をインストールしてください: {caption}</translation></message>
<message><source>Since the last sheet: {changes}.</source>
  <translation>前回の速報図からの変更: {changes}。</translation></message>
<message><source>{now} (was {before})</source>
  <translation>{now}（前回 {before}）</translation></message>
<message><source>Since the last sheet, no place's observed class has changed.</source>
  <translation>前回の速報図から、各地の観測震度に変更はありません。</translation></message>
<message><source>{station} (intensity {name})</source>
  <translation>{station}（震度{name}）</translation></message>
<message><source>JMA's statement on tsunamis has changed</source>
  <translation>気象庁の津波に関する発表が変更</translation></message>
<message><source>the highest class observed is {classes}</source>
  <translation>最大震度{classes}</translation></message>
<message><source>the magnitude is revised</source>
  <translation>マグニチュードを更新</translation></message>
<message><source>the hypocentre is revised</source>
  <translation>震源を更新</translation></message>
<message><source>and more has changed</source>
  <translation>ほかにも変更あり</translation></message>
<message><source>none</source>
  <translation>なし</translation></message>
<message><source>{town} has its page</source>
  <translation>{town}のページを追加</translation></message>
<message><source>the highest observed in {town} is {classes}</source>
  <translation>{town}の最大観測震度{classes}</translation></message>
<message><source>the highest estimate in {town} is {classes}</source>
  <translation>{town}の最大推計震度{classes}</translation></message>
<message><source>your facilities are included</source>
  <translation>施設の推計を追加</translation></message>
<message><source>facilities added to the list: {names}</source>
  <translation>点検対象に追加: {names}</translation></message>
<message><source>facilities now to be inspected: {names}</source>
  <translation>要点検に変更: {names}</translation></message>
<message><source>facilities taken off the list: {names}</source>
  <translation>点検対象から除外: {names}</translation></message>
<message><source>now received: {names}</source>
  <translation>入電: {names}</translation></message>
<message><source>further stations not received: {count}</source>
  <translation>新たな未入電 {count} 地点</translation></message>
<message><source>a higher class in {places}</source>
  <translation>{places}で震度を引き上げ</translation></message>
<message><source>a lower class in {places}</source>
  <translation>{places}で震度を引き下げ</translation></message>
<message><source>first observations from {places}</source>
  <translation>{places}の観測を追加</translation></message>
<message><source>places no longer in the report: {count}</source>
  <translation>発表から除かれた市町村 {count}</translation></message>
<message><source>; </source>
  <translation>／</translation></message>
<message><source>{count} ({low} to {high})</source>
  <translation>{count}（{low}～{high}）</translation></message>
<message><source>possible ({tenths} in 10)</source>
  <translation>ありうる（約{tenths}割）</translation></message>
<message><source>almost certain</source>
  <translation>ほぼ確実</translation></message>
<message><source>very unlikely</source>
  <translation>ほとんどない</translation></message>
<message><source>likely ({tenths} in 10)</source>
  <translation>高い（約{tenths}割）</translation></message>
<message><source>about even ({tenths} in 10)</source>
  <translation>中程度（約{tenths}割）</translation></message>
<message><source>The worst-shaken facilities outside {town}, which are not counted here: {names}.</source>
  <translation>{town}の外にあり、このページの集計に含まない施設のうち、揺れが強いもの：{names}。</translation></message>
<message><source>{facility} (estimated {name})</source>
  <translation>{facility}（推計{name}）</translation></message>
<message><source>Facilities whose position is missing or impossible have no estimate, and are not counted: {count:,} ({names}).</source>
  <translation>位置が不明または誤りの{count:,}か所の施設（{names}）は推計できず、集計に含みません。</translation></message>
<message><source>Facilities too far from the observations have no estimate, and are not counted: {count:,} ({names}).</source>
  <translation>観測された地域から遠い{count:,}か所の施設（{names}）は推計できず、集計に含みません。</translation></message>
<message><source>, </source>
  <translation>、</translation></message>
<message><source>Facilities to inspect first</source>
  <translation>先に点検する施設</translation></message>
<message><source>No.</source>
  <translation>番号</translation></message>
<message><source>Facilities with the highest estimates (in no real order)</source>
  <translation>推計値の高い施設（順不同）</translation></message>
<message><source>The inspection list has the other {count:,}.</source>
  <translation>残りの{count:,}件は点検リストにあります。</translation></message>
<message><source>{count:,} facilities have much the same estimate. The numbers only mark the map.</source>
  <translation>{count:,}か所の推計値はほぼ同じです。番号は地図上の位置を示すだけです。</translation></message>
<message><source>Facilities with the highest estimates</source>
  <translation>推計値の高い施設</translation></message>
<message><source>{what} was observed in {where}.</source>
  <translation>{where}で{what}を観測しました。</translation></message>
<message><source>It is estimated at {name} throughout.</source>
  <translation>推計は全域で{name}です。</translation></message>
<message><source>Some spots may have shaken harder, and the counts allow for that.</source>
  <translation>場所によってはこれより強く揺れた可能性があり、集計はそれを見込んでいます。</translation></message>
<message><source>Stations that were not received may have shaken hardest, so the counts and their ranges may be too low.</source>
  <translation>未入電の観測点ほど強く揺れたおそれがあるため、実際の数は推計やその幅を上回る可能性があります。</translation></message>
<message><source>{what} is estimated in {where}.</source>
  <translation>{where}で{what}と推計されます。</translation></message>
<message><source>{count} municipalities observed {name} or more.</source>
  <translation>{count}市区町村で震度{name}以上を観測しました。</translation></message>
<message><source>{count} stations thought to be at 5 Lower or more were not received, in {where}.</source>
  <translation>{where}に、震度5弱以上と考えられる未入電の観測点が{count}点あります。</translation></message>
<message><source>The population data cover only part of the area, so the true number is higher.</source>
  <translation>人口データが範囲の一部しかないため、実際の人数はこれより多くなります。</translation></message>
<message><source>Of {total:,} facilities, about {count} had {name} or more, by estimate.</source>
  <translation>施設{total:,}か所のうち、約{count}が震度{name}以上と推計されます。</translation></message>
<message><source>{heading}: {text}</source>
  <translation>【{heading}】{text}</translation></message>
<message><source>No station is near it: the nearest is about {km:,.0f} km away, so this is rough.</source>
  <translation>その付近に観測点はなく、最も近い観測点まで約{km:,.0f} kmあるため、おおまかな推計です。</translation></message>
<message><source>No station reported a value.</source>
  <translation>値の入電した観測点はありません。</translation></message>
<message><source>The estimated range is {range}.</source>
  <translation>推計の範囲は{range}です。</translation></message>
<message><source>It is estimated at intensity {name} throughout.</source>
  <translation>推計は全域で震度{name}です。</translation></message>
<message><source>Some spots would shake harder, and the counts allow for that.</source>
  <translation>場所によってはより強く揺れるため、数にはその分を見込んでいます。</translation></message>
<message><source>The station is {name}.</source>
  <translation>観測点は{name}です。</translation></message>
<message><source>The stations are {names}.</source>
  <translation>観測点は{names}です。</translation></message>
<message><source>The highest estimated is {what}.</source>
  <translation>推計の最大は{what}です。</translation></message>
<message><source>Municipalities that observed {name} or more: at least {count}.</source>
  <translation>震度{name}以上を観測した市区町村は少なくとも{count}です。</translation></message>
<message><source>1 municipality observed {name} or more.</source>
  <translation>1市区町村で震度{name}以上を観測しました。</translation></message>
<message><source>{count} more are estimated to have reached it, at least in part.</source>
  <translation>ほかに{count}市区町村の全部または一部で震度5弱以上と推計されます。</translation></message>
<message><source>1 station thought to be at 5 Lower or more was not received, in {where}.</source>
  <translation>{where}に、震度5弱以上と考えられる未入電の観測点が1点あります。</translation></message>
<message><source>Few people, if any, live where it would reach {name} or more.</source>
  <translation>震度{name}以上が想定される地域の居住者は、いてもごくわずかです。</translation></message>
<message><source>The facility's chance of {name} or more: {chance}.</source>
  <translation>施設が震度{name}以上だった可能性：{chance}。</translation></message>
<message><source>Of {total:,} facilities, about {count} would have {name} or more.</source>
  <translation>{total:,}施設のうち、約{count}で震度{name}以上が想定されます。</translation></message>
<message><source>Of {total:,} facilities, probably all had {name} or more.</source>
  <translation>施設{total:,}か所は、おそらくすべて震度{name}以上です。</translation></message>
<message><source>Of {total:,} facilities, probably none had {name} or more.</source>
  <translation>施設{total:,}か所のうち、震度{name}以上の施設はおそらくありません。</translation></message>
<message><source> to </source>
  <translation>～</translation></message>
<message><source>1 more is estimated to have reached it, at least in part.</source>
  <translation>ほかに1市区町村の全部または一部で震度5弱以上と推計されます。</translation></message>
<message><source>In the whole earthquake</source>
  <translation>地震全体</translation></message>
<message><source>About {count} people live where it would reach {name} or more.</source>
  <translation>震度{name}以上が想定される地域の人口は約{count}です。</translation></message>
<message><source>In the chosen area</source>
  <translation>対象範囲</translation></message>
<message><source>Elsewhere</source>
  <translation>範囲外</translation></message>
<message><source>Few people, if any, are estimated to live where it reached {name} or more.</source>
  <translation>震度{name}以上で揺れた地域には、人がほとんど住んでいないと推計されます。</translation></message>
<message><source>About {count} people are estimated to live where it reached {name} or more.</source>
  <translation>震度{name}以上で揺れた地域の人口は約{count}と推計されます。</translation></message>
<message><source>{subject} (sheet {number})</source>
  <translation>{subject}（第{number}版）</translation></message>
<message><source>After an earthquake, the watch will send its finding here.</source>
  <translation>地震の際は、監視がこの宛先に概要を通知します。</translation></message>
<message><source>Page {number}: {title}</source>
  <translation>{number}ページ目：{title}</translation></message>
<message><source>Tap the map to enlarge it.</source>
  <translation>地図をタップすると拡大します。</translation></message>
<message><source>Search the list</source>
  <translation>一覧を検索</translation></message>
<message><source>Intensity</source>
  <translation>震度</translation></message>
<message><source>the ground from {sources}</source>
  <translation>地盤は{sources}</translation></message>
<message><source>the same ground everywhere</source>
  <translation>地盤は全域で一様</translation></message>
<message><source>the ground from {sources} where known, and uniform ground elsewhere</source>
  <translation>地盤は{sources}（不明な所は一様な地盤）</translation></message>
<message><source>boring logs</source>
  <translation>ボーリング柱状図</translation></message>
<message><source>your ground map</source>
  <translation>独自の地盤図</translation></message>
<message><source>J-SHIS's ground map</source>
  <translation>J-SHISの地盤データ</translation></message>
<message><source>average ground</source>
  <translation>平均的な地盤</translation></message>
<message><source>The ground is not known, so differences between streets are not shown.</source>
  <translation>地盤の情報がないため、街区ごとの違いは表れていません。</translation></message>
<message><source>The ground is taken from {source}.</source>
  <translation>地盤は{source}によります。</translation></message>
<message><source>{source} {share} %</source>
  <translation>{source} {share}%</translation></message>
<message><source>The ground used, by share of the facilities: {parts}.</source>
  <translation>用いた地盤（施設数の割合）：{parts}。</translation></message>
<message><source>The ground used, by share of the area: {parts}.</source>
  <translation>用いた地盤（面積の割合）：{parts}。</translation></message>
<message><source>On average ground, differences between streets are not shown.</source>
  <translation>平均的な地盤とした所では、街区ごとの違いは表れません。</translation></message>
<message><source>Districts not listed: {count:,}, at up to {name}.</source>
  <translation>表のほかに{count:,}地区があり、その最大は{name}です。</translation></message>
<message><source>Its districts, the worst hit first</source>
  <translation>地区別（揺れの強い順）</translation></message>
<message><source>District</source>
  <translation>地区</translation></message>
<message><source>Residents</source>
  <translation>居住人口</translation></message>
<message><source>All the districts</source>
  <translation>地区の一覧</translation></message>
<message><source>To inspect ({rule}): {inspect:,} of the {total:,} on the whole list, and possibly {possibly:,} more.</source>
  <translation>点検リストの全{total:,}件のうち、「要点検」は{inspect:,}件、「点検を検討」は{possibly:,}件です（{rule}）。</translation></message>
<message><source>Of {total} km of lines in all, about {km} are estimated to be at {name} or more.</source>
  <translation>線状施設の総延長{total} kmのうち、約{km}が{japanese}以上と推計されます。</translation></message>
<message><source>inspect</source>
  <translation>要点検</translation></message>
<message><source>possibly</source>
  <translation>点検を検討</translation></message>
<message><source>unknown</source>
  <translation>判定不能</translation></message>
<message><source>no</source>
  <translation>対象外</translation></message>
<message><source>To inspect ({rule}): {inspect:,} of the {total:,} on the whole list.</source>
  <translation>点検リストの全{total:,}件のうち、「要点検」は{inspect:,}件です（{rule}）。</translation></message>
<message><source>All the lines, at each class or above</source>
  <translation>各震度以上の延長（線状施設全体）</translation></message>
<message><source>"Inspect" is a chance of {high:.0f} % or more that the threshold was reached, "possibly" {low:.0f} % or more, and "no" less.</source>
  <translation>基準に達した確率が{high:.0f}%以上を「要点検」、{low:.0f}%以上を「点検を検討」、それ未満を「対象外」としています。</translation></message>
<message><source>A line or an area has the estimate of its worst spot, and the chance is that of any part of it.</source>
  <translation>線や面の施設の推計値は最も揺れた地点の値で、確率はその一部でも達した確率です。</translation></message>
<message><source>from {name} up</source>
  <translation>基準：{japanese}以上</translation></message>
<message><source>each from its own threshold</source>
  <translation>基準：施設ごと</translation></message>
<message><source>Of {total} km of lines in all, about {km} are estimated to be at their threshold or more.</source>
  <translation>線状施設の総延長{total} kmのうち、約{km}が各施設の基準以上と推計されます。</translation></message>
<message><source>Length (estimated)</source>
  <translation>延長（推計）</translation></message>
<message><source>Inspect?</source>
  <translation>判定</translation></message>
<message><source>Threshold</source>
  <translation>点検基準</translation></message>
<message><source>Chance that it was reached</source>
  <translation>基準に達した可能性</translation></message>
<message><source>For {unknown:,} it is not known, for lack of a position or an estimate.</source>
  <translation>{unknown:,}件は位置または推計値がないため、判定できません。</translation></message>
<message><source>Scenario: {what}</source>
  <translation>想定地震：{what}</translation></message>
<message><source>Worst spot</source>
  <translation>最も揺れた地点</translation></message>
<message><source>Position</source>
  <translation>位置</translation></message>
<message><source>No threshold was given, so the list is in the order of the estimates.</source>
  <translation>点検基準の指定がないため、推計値の大きい順に並べています。</translation></message>
<message><source>Chance that it was reached (%)</source>
  <translation>基準に達した確率 (%)</translation></message>
<message><source>Inspected by</source>
  <translation>点検者</translation></message>
<message><source>Inspected on</source>
  <translation>点検日時</translation></message>
<message><source>Findings</source>
  <translation>点検結果</translation></message>
<message><source>How easily the ground shakes</source>
  <translation>揺れやすさマップ</translation></message>
<message><source>The softest ground is in {place}, with an AVS30 of about {avs30:,.0f} m/s ({gain:+.1f}).</source>
  <translation>最も軟らかい地盤は{place}にあり、AVS30は約{avs30:,.0f} m/s（増分{gain:+.1f}）です。</translation></message>
<message><source>Of the {known} km² of known ground, {share} % is soft: its intensity is {gain:.1f} or more above that on firm ground.</source>
  <translation>地盤が分かる{known} km²のうち{share}%は、硬い地盤より震度が{gain:.1f}以上大きくなる「揺れやすい地盤」と推定されます。</translation></message>
<message><source>About {people} people live on it.</source>
  <translation>そこに約{people}人が住んでいます。</translation></message>
<message><source>In {share} % of the area, home to about {people} people, the ground is unknown, and may be soft too.</source>
  <translation>区域の{share}%（約{people}人が居住）は地盤が不明で、揺れやすい可能性もあります。</translation></message>
<message><source>With whole clusters of logs hidden, the map was typically off by {gain:.2f} in intensity at {count:,} of them. One plot can differ much more.</source>
  <translation>近接する柱状図をまとめて伏せて検証したところ、{count:,}本での誤差は震度にして{gain:.2f}程度でした。個々の敷地では大きく異なることがあります。</translation></message>
<message><source>under +{gain:.1f}</source>
  <translation>+{gain:.1f}未満</translation></message>
<message><source>+{gain:.1f} or more</source>
  <translation>+{gain:.1f}以上</translation></message>
<message><source>How easily the ground shakes: {town}</source>
  <translation>{town} 揺れやすさマップ</translation></message>
<message><source>The ground resonates most slowly in {place}, at about {hz:.2g} Hz.</source>
  <translation>地盤の卓越振動数が最も低いのは{place}で、約{hz:.2g} Hzです。</translation></message>
<message><source>The lowest predominant frequency is about {hz:.2g} Hz.</source>
  <translation>最も低い卓越振動数は約{hz:.2g} Hzです。</translation></message>
<message><source>The softest ground has an AVS30 of about {avs30:,.0f} m/s ({gain:+.1f}).</source>
  <translation>最も軟らかい地盤のAVS30は約{avs30:,.0f} m/s（増分{gain:+.1f}）です。</translation></message>
<message><source>None of the known ground is mapped as soft, where the intensity would be {gain:.1f} or more above that on firm ground.</source>
  <translation>地盤が分かる範囲では、硬い地盤より震度が{gain:.1f}以上大きくなる「揺れやすい地盤」は推定されていません。</translation></message>
<message><source>Few people or none live on it.</source>
  <translation>そこに住む人はほとんどいません。</translation></message>
<message><source>Elsewhere the ground is unknown, and may be soft too.</source>
  <translation>それ以外の場所の地盤は不明で、揺れやすい可能性もあります。</translation></message>
<message><source>In {share} % of the area the ground is unknown, and may be soft too.</source>
  <translation>区域の{share}%は地盤が不明で、揺れやすい可能性もあります。</translation></message>
<message><source>One plot can differ much from what the map shows.</source>
  <translation>個々の敷地では地図と大きく異なることがあります。</translation></message>
<message><source>The logs are too few or too far apart to test the map, so it is rough between them.</source>
  <translation>柱状図が少ないか互いに離れているため、精度を検証できません。柱状図の間はおおまかな推定です。</translation></message>
<message><source>Firm ground has an AVS30 of 600 m/s. In very strong shaking soft ground gains less. The map does not show liquefaction.</source>
  <translation>硬い地盤とはAVS30が600 m/sの地盤です。非常に強い揺れでは、軟らかい地盤での増分は小さくなります。液状化は示していません。</translation></message>
<message><source>Gain in intensity</source>
  <translation>震度の増分</translation></message>
<message><source>Area (km²)</source>
  <translation>面積 (km²)</translation></message>
<message><source>People on each kind of ground</source>
  <translation>地盤の区分ごとの人口</translation></message>
<message><source>People on soft ground, by place</source>
  <translation>揺れやすい地盤に住む人口（市区町村別）</translation></message>
<message><source>Gain in intensity over firm ground</source>
  <translation>硬い地盤に対する震度の増分</translation></message>
<message><source>Base map: Natural Earth. Made with Seismic Intensity for QGIS.</source>
  <translation>背景図：Natural Earth。QGISプラグイン Seismic Intensity で作成。</translation></message>
<message><source>Boring logs used, in and around the area: {logs:,}. The ground is mapped up to {km:g} km from one, so a hill beside a valley's logs may be firmer than shown.</source>
  <translation>区域内とその周辺のボーリング柱状図{logs:,}本を使用しました。柱状図から{km:g} kmまでを地図にしているため、谷の柱状図に隣接する丘陵は表示より硬いことがあります。</translation></message>
<message><source>Those that stop above bedrock ({count:,}) count only as bounds.</source>
  <translation>基盤に達していない{count:,}本は、値の上下限としてのみ用いています。</translation></message>
<message><source>The figures count the map's colours, which smooth away small patches of softer ground.</source>
  <translation>面積と人口は図の色で集計しており、局所的に軟らかい地盤はならされています。</translation></message>
<message><source>Where Vs was not measured it is from N-values, which adds an error of about 0.2 or more.</source>
  <translation>実測のないVsはN値から推定しており、震度にして0.2程度以上の誤差が加わります。</translation></message>
<message><source>The base data lack part of the census here, so there may be more people.</source>
  <translation>基盤データにこの地域の国勢調査の一部がないため、人口はこれより多い可能性があります。</translation></message>
<message><source>Kinds of ground</source>
  <translation>地盤の区分</translation></message>
<message><source>People</source>
  <translation>人口</translation></message>
<message><source>Place</source>
  <translation>市区町村</translation></message>
<message><source>On soft ground</source>
  <translation>揺れやすい地盤</translation></message>
<message><source>On known ground</source>
  <translation>地盤が分かる範囲</translation></message>
<message><source>+{low:.1f} to +{high:.1f}</source>
  <translation>+{low:.1f}～+{high:.1f}</translation></message>
<message><source>From boring logs</source>
  <translation>ボーリング柱状図による推定</translation></message>
<message><source>From a map of AVS30</source>
  <translation>AVS30の分布による推定</translation></message>
<message><source>Where it is low, the soft soil is likely deep.</source>
  <translation>低い場所ほど、軟らかい地層が厚いと考えられます。</translation></message>
<message><source>This is a screening from boring logs. It is not a design calculation, and not an observation of liquefaction.</source>
  <translation>ボーリング柱状図による簡易判定です。設計のための計算ではなく、液状化の発生を観測したものでもありません。</translation></message>
<message><source>A line or an area has the chance of its worst spot in the area. If that is under 50 % and a part is not known, it counts as not known.</source>
  <translation>線や面の施設には、区域内で最も高い地点の確率を用いています。それが50%未満で、不明な部分がある施設は「不明」としています。</translation></message>
<message><source>Screening for liquefaction</source>
  <translation>液状化の可能性（簡易判定）</translation></message>
<message><source>From a map of shaking that names no earthquake</source>
  <translation>地震の記載がない揺れの分布図による</translation></message>
<message><source>In this shaking, liquefaction is likely on {share} % of the {known} km² that the logs tell of.</source>
  <translation>この揺れでは、柱状図から地盤が分かる{known} km²のうち{share}%で、液状化の可能性が高いと推定されます。</translation></message>
<message><source>About {people} people live where it is likely.</source>
  <translation>可能性が高い範囲には約{people}人が住んでいます。</translation></message>
<message><source>Facilities where it is likely: {likely:,} of {count:,}, and not known for {unknown:,}.</source>
  <translation>施設{count:,}か所のうち、可能性が高い範囲にあるのは{likely:,}か所、不明は{unknown:,}か所です。</translation></message>
<message><source>PL is above 5 at {likely:,} of {count:,} logs assessed, and may be at {undecided:,} more that are incomplete.</source>
  <translation>判定した柱状図{count:,}本のうち{likely:,}本でPL値が5を超え、ほかに調査が足りない{undecided:,}本でも超えるおそれがあります。</translation></message>
<message><source>In {share} % of the area, home to about {people} people, it is not known, which does not mean safe.</source>
  <translation>区域の{share}%（約{people}人が居住）は不明で、安全という意味ではありません。</translation></message>
<message><source>"Likely" means a chance of half or more that a new boring would give a PL above 5. The map reaches {km:g} km from a log, and does not see hills, old river beds or filled ponds between logs.</source>
  <translation>「可能性が高い」とは、新たにボーリングをしたときにPL値が5を超える確率が5割以上のことです。地図は柱状図から{km:g} kmまでで、柱状図の間にある丘陵、旧河道、池の埋立地は反映されません。</translation></message>
<message><source>With whole clusters of logs hidden, it was right at {share} % of {count:,} in and around the area.</source>
  <translation>近接する柱状図をまとめて伏せた検証では、範囲内と周辺の{count:,}本のうち{share}%で判定が一致しました。</translation></message>
<message><source>It found {caught:,} of the {count:,} above 5.</source>
  <translation>PL値が5を超える{count:,}本のうち、捉えたのは{caught:,}本です。</translation></message>
<message><source>Method: the road bridge specification of 2017, for type I motion (long, as from a trench).</source>
  <translation>判定方法：道路橋示方書（2017年）、タイプIの地震動（海溝型など長く続く揺れ）。</translation></message>
<message><source>At sites of past earthquakes it was right 7 or 8 times in 10.</source>
  <translation>過去の地震の事例での的中率は7～8割です。</translation></message>
<message><source>Very low (PL = 0)</source>
  <translation>かなり低い (PL = 0)</translation></message>
<message><source>Low (0 &lt; PL ≤ 5)</source>
  <translation>低い (0 &lt; PL ≤ 5)</translation></message>
<message><source>High (5 &lt; PL ≤ 15)</source>
  <translation>高い (5 &lt; PL ≤ 15)</translation></message>
<message><source>Very high (PL &gt; 15)</source>
  <translation>極めて高い (PL &gt; 15)</translation></message>
<message><source>under {high} %</source>
  <translation>{high}%未満</translation></message>
<message><source>{low} to {high} %</source>
  <translation>{low}～{high}%</translation></message>
<message><source>{low} to {high} % (likely)</source>
  <translation>{low}～{high}%（可能性が高い）</translation></message>
<message><source>{low} % or more (likely)</source>
  <translation>{low}%以上（可能性が高い）</translation></message>
<message><source>Screening for liquefaction: {town}</source>
  <translation>{town} 液状化の可能性（簡易判定）</translation></message>
<message><source>Assumed shaking: {pga:g} gal everywhere</source>
  <translation>想定した揺れ：一律 {pga:g} gal</translation></message>
<message><source>Assumed earthquake: {earthquake}</source>
  <translation>想定地震：{earthquake}</translation></message>
<message><source>From the estimated shaking of: {earthquake}</source>
  <translation>次の地震の推定した揺れによる：{earthquake}</translation></message>
<message><source>In this shaking, liquefaction is not mapped as likely on any of the {known} km² that the logs tell of.</source>
  <translation>この揺れでは、柱状図から地盤が分かる{known} km²に、液状化の可能性が高いと推定される範囲はありません。</translation></message>
<message><source>Few people or none live where it is likely.</source>
  <translation>可能性が高い範囲に住む人はほとんどいません。</translation></message>
<message><source>No facility lies in the area.</source>
  <translation>範囲内に施設はありません。</translation></message>
<message><source>No log lies in the area itself, so the map rests on those just outside it.</source>
  <translation>区域内に柱状図がないため、地図は区域のすぐ外の柱状図によるものです。</translation></message>
<message><source>No log in the area could be assessed.</source>
  <translation>範囲内に判定できた柱状図はありません。</translation></message>
<message><source>PL is above 5 at {likely:,} of {count:,} logs assessed.</source>
  <translation>判定した柱状図{count:,}本のうち、PL値が5を超えるのは{likely:,}本です。</translation></message>
<message><source>Elsewhere it is not known, which does not mean safe.</source>
  <translation>それ以外の場所は不明で、安全という意味ではありません。</translation></message>
<message><source>In {share} % of the area it is not known, which does not mean safe.</source>
  <translation>区域の{share}%は不明で、安全という意味ではありません。</translation></message>
<message><source>Method: Boulanger &amp; Idriss (2014), for Mw {mw:.1f}.</source>
  <translation>判定方法：Boulanger &amp; Idriss (2014)、Mw {mw:.1f}。</translation></message>
<message><source>Method: the road bridge specification of 2017, for type II motion (inland).</source>
  <translation>判定方法：道路橋示方書（2017年）、タイプIIの地震動（内陸直下型）。</translation></message>
<message><source>The ground</source>
  <translation>地盤</translation></message>
<message><source>The logs</source>
  <translation>柱状図</translation></message>
<message><source>over 90 %</source>
  <translation>90%超</translation></message>
<message><source>about {percent} %</source>
  <translation>約{percent}%</translation></message>
<message><source>Chance</source>
  <translation>確率</translation></message>
<message><source>Facilities where it is likely</source>
  <translation>可能性が高い範囲にある施設</translation></message>
<message><source>People where it is likely</source>
  <translation>可能性が高い範囲の人口</translation></message>
<message><source>The log has no N-value.</source>
  <translation>柱状図にN値がありません。</translation></message>
<message><source>The map of shaking has no value at the log, or the log has no position.</source>
  <translation>柱状図の位置に揺れの分布図の値がないか、柱状図に位置がありません。</translation></message>
<message><source>The log has no water level, and no log within {km:g} km has one that would wet its soil.</source>
  <translation>柱状図に地下水位がなく、{km:g} km以内の柱状図にも、その土層に届く水位の記録がありません。</translation></message>
<message><source>The log stops above any soil that could be judged, and short of firm ground.</source>
  <translation>柱状図が、判定対象の土層にも硬い地盤にも達していません。</translation></message>
<message><source>The log's soil that could liquefy has no N-value.</source>
  <translation>液状化のおそれがある土層にN値がありません。</translation></message>
<message><source>Chance of PL &gt; 5</source>
  <translation>PL値が5を超える確率</translation></message>
<message><source>PGA at the logs: {low:,.0f} to {high:,.0f} gal.</source>
  <translation>柱状図の位置の最大加速度：{low:,.0f}～{high:,.0f} gal。</translation></message>
<message><source>Logs that take the fines content from a soil's name: {customary:,}. Logs with a neighbour's or an assumed water level: {borrowed:,}.</source>
  <translation>細粒分含有率を土質名から推定した柱状図は{customary:,}本、近くの水位または仮定した水位を使った柱状図は{borrowed:,}本です。</translation></message>
<message><source>Logs</source>
  <translation>本数</translation></message>
<message><source>Of these, may be higher</source>
  <translation>うち、より高いおそれ</translation></message>
<message><source>The logs are too few or too far apart to test the map.</source>
  <translation>柱状図が少ないか互いに離れているため、地図の精度は検証できません。</translation></message>
<message><source>Intensity was converted by I = 0.59 + 1.89 log PGA (Tong &amp; Yamazaki 1996), which gave about 1.2 times the PGA of K-NET's records.</source>
  <translation>震度は I = 0.59 + 1.89 log PGA（童・山崎 1996）で加速度に換算しました。K-NETの記録で確かめると、換算値は実測の約1.2倍です。</translation></message>
<message><source>Mercalli intensity was converted to PGA by Worden et al. (2012).</source>
  <translation>改正メルカリ震度は Worden et al. (2012) で最大加速度に換算しました。</translation></message>
<message><source>{earthquake}, highest class {name}</source>
  <translation>{earthquake}、最大震度{name}</translation></message>
<message><source>{name} or more</source>
  <translation>{name}以上</translation></message>
<message><source>A stronger earthquake came before this one: {other}.</source>
  <translation>この地震の前に、より強い揺れの地震がありました（{other}）。</translation></message>
<message><source>A later earthquake was stronger: {other}.</source>
  <translation>この地震の後に、より強い揺れの地震がありました（{other}）。</translation></message>
<message><source>A later earthquake was as strong: {other}.</source>
  <translation>この地震の後にも、同じ最大震度の地震がありました（{other}）。</translation></message>
<message><source>The highest of your {count} own readings, which are not official, is {level} at {name}.</source>
  <translation>独自の観測値{count}点（公式の発表ではありません）の最大は{name}の{level}です。</translation></message>
<message><source>The map also rests on the user's own readings: {count}.</source>
  <translation>地図には独自の観測値{count}点も使用しています。</translation></message>
<message><source>intensity {name}</source>
  <translation>震度{name}</translation></message>
<message><source>Your own reading, which is not official, is {level} at {name}.</source>
  <translation>独自の観測値（公式の発表ではありません）は{name}で{level}です。</translation></message>
<message><source>Readings not listed: {count}.</source>
  <translation>表にない観測値: {count}点。</translation></message>
<message><source>Own readings</source>
  <translation>独自の観測値</translation></message>
<message><source>Where</source>
  <translation>地点</translation></message>
<message><source>Reading</source>
  <translation>観測値</translation></message>
<message><source>The map shows the land around {names} well below what was observed there. It may have shaken as hard as the station.</source>
  <translation>{names}の周辺は、地図では観測値よりかなり低く表示されています。実際には観測点と同じくらい揺れた可能性があります。</translation></message>
<message><source>Made {time}.</source>
  <translation>作成：{time}。</translation></message>
<message><source>{name} (see page 2)</source>
  <translation>{name}・詳細は2ページ</translation></message>
<message><source>Counts allow for these errors, and the brackets are their 90 % ranges.</source>
  <translation>人口などの数はこれらの誤差を見込んだもので、括弧内は90%の範囲です。</translation></message>
<message><source>Counts allow for the map's error, and the true number is in the brackets 8 or 9 times in 10.</source>
  <translation>人口などの数は地図の誤差を見込んだもので、実際の数は8～9割の確率で括弧内に入ります。</translation></message>
<message><source>Facilities elsewhere, or without a position, are not on this page: {count:,}.</source>
  <translation>範囲外または位置が不明な{count:,}か所の施設は、このページに含みません。</translation></message>
<message><source>Each class or above</source>
  <translation>各震度以上の合計</translation></message>
<message><source>{name}: {what}</source>
  <translation>{name}の{what}</translation></message>
<message><source>Worst-hit places in the chosen area</source>
  <translation>対象範囲で揺れの強い地域</translation></message>
<message><source>Each class or above, in the chosen area</source>
  <translation>各震度以上の合計（対象範囲）</translation></message>
<message><source>Worst-hit places</source>
  <translation>揺れの強い地域</translation></message>
<message><source>People are counted only in {names}.</source>
  <translation>人口は{names}だけを数えています。</translation></message>
<message><source>Stations without a position are counted, but are not on the map: {count}.</source>
  <translation>位置が不明な{count}点の観測点は、集計に含みますが地図にはありません。</translation></message>
<message><source>Records that may be faulty are used, so the map may be wrong near: {names}.</source>
  <translation>異常の疑いがある記録を使っています。次の観測点の付近では、地図が正しくないおそれがあります：{names}。</translation></message>
<message><source>Left out as errors, being grossly unlike the other stations: {names}.</source>
  <translation>ほかの観測点と大きく食い違うため、誤りとして除いた観測点：{names}。</translation></message>
<message><source>The nearest station is about {km:,.0f} km away, so the estimate is rough.</source>
  <translation>最寄りの観測点まで約{km:,.0f} kmあるため、推計は大まかです。</translation></message>
<message><source>Its distant islands are off this map, and their people are not counted.</source>
  <translation>遠い離島はこの地図の範囲外で、その人口は含みません。</translation></message>
<message><source>The highest estimate at a facility is {name}.</source>
  <translation>施設での推計の最大は{name}です。</translation></message>
<message><source>The counts include facilities that lie beyond this map.</source>
  <translation>集計には、この地図の範囲外の施設も含みます。</translation></message>
<message><source>The shades are steps within one class, and differ by less than the map's error.</source>
  <translation>色の濃淡は同じ震度階級の中の差で、地図の誤差より小さい差です。</translation></message>
<message><source>Estimated seismic intensity</source>
  <translation>推計震度分布</translation></message>
<message><source>Estimated {quantity}</source>
  <translation>{quantity}の推計分布</translation></message>
<message><source>Scenario for {name}: {what}</source>
  <translation>{name}の想定地震：{what}</translation></message>
<message><source>Counts allow for the map's error.</source>
  <translation>人口などの数は地図の誤差を見込んだものです。</translation></message>
<message><source>Observations: Japan Meteorological Agency, edited.</source>
  <translation>出典：気象庁の震度情報を加工して作成。</translation></message>
<message><source>Relayed by P2P地震情報.</source>
  <translation>配信：P2P地震情報。</translation></message>
<message><source>Some of its outlying land is off this map, but is in the figures.</source>
  <translation>周縁の一部はこの地図の範囲外ですが、数値には含まれます。</translation></message>
<message><source>Its areas, the worst hit first</source>
  <translation>地区別（揺れの強い順）</translation></message>
<message><source>Its wards, the worst hit first</source>
  <translation>区別（揺れの強い順）</translation></message>
<message><source>Its municipalities, the worst hit first</source>
  <translation>市区町村別（揺れの強い順）</translation></message>
<message><source>{first} and {last}</source>
  <translation>{first}、{last}</translation></message>
<message><source>{names} ({prefecture})</source>
  <translation>{prefecture}の{names}</translation></message>
<message><source>the area of station {name}</source>
  <translation>観測点「{name}」の付近</translation></message>
<message><source>{names} and 1 other place</source>
  <translation>{names}ほか1か所</translation></message>
<message><source>{names} and {count} other places</source>
  <translation>{names}ほか{count}か所</translation></message>
<message><source>{count} prefectures</source>
  <translation>{count}都道府県</translation></message>
<message><source>not received (estimated {name})</source>
  <translation>未入電（推計{name}）</translation></message>
<message><source>Not listed, and observed {name}: {count} more.</source>
  <translation>表のほかに{count}か所で震度{name}を観測しました。</translation></message>
<message><source>Places with a station that was not received: {names}.</source>
  <translation>未入電の観測点がある地域：{names}。</translation></message>
<message><source>Municipality or area</source>
  <translation>市町村・区域</translation></message>
<message><source>People at {name} or more (estimated)</source>
  <translation>震度{name}以上の人口（推計）</translation></message>
<message><source>none reported</source>
  <translation>観測値なし</translation></message>
<message><source>not received</source>
  <translation>未入電</translation></message>
<message><source>△ marks a place with a station that was not received. All such places: {names}.</source>
  <translation>△は未入電の観測点がある地域です。該当する地域：{names}。</translation></message>
<message><source>These estimates hardly differ, so their order means little.</source>
  <translation>推計値にほとんど差がないため、順序に意味はありません。</translation></message>
<message><source>Stations not listed: {count}.</source>
  <translation>ほかに{count}点の観測点があります。</translation></message>
<message><source>{count:,} or more</source>
  <translation>{count:,}以上</translation></message>
<message><source>Highest observed</source>
  <translation>観測の最大</translation></message>
<message><source>Estimated range</source>
  <translation>推計の範囲</translation></message>
<message><source>Municipalities (observed)</source>
  <translation>市区町村数（観測）</translation></message>
<message><source>People (estimated)</source>
  <translation>人口（推計）</translation></message>
<message><source>Facilities (estimated)</source>
  <translation>施設（推計）</translation></message>
<message><source>† Only part of the area is counted.</source>
  <translation>†は範囲の一部だけの数です。</translation></message>
<message><source>Households</source>
  <translation>世帯</translation></message>
<message><source>Aged 65 or over</source>
  <translation>65歳以上</translation></message>
<message><source>This is an estimate, and not an official announcement.</source>
  <translation>この図は推計であり、公式の発表ではありません。</translation></message>
<message><source>Intensity is converted from {peak} (Worden et al. 2012), and what people feel can differ from it by a class.</source>
  <translation>震度は{peak}から換算したもので（Worden et al. 2012）、体感とは1階級ほど異なることがあります。</translation></message>
<message><source>Fall with distance: {relation}, for {kind}.</source>
  <translation>距離減衰式：{relation}（{kind}）。</translation></message>
<message><source>The field "{field}" does not say whether it is on the Mercalli scale or on Japan's. It was taken as {scale}.</source>
  <translation>フィールド「{field}」がメルカリ震度か日本の震度かは不明です。{scale}とみなしました。</translation></message>
<message><source>This is an estimate, and not an announcement by JMA.</source>
  <translation>この図は推計であり、気象庁の発表ではありません。</translation></message>
<message><source>JMA seismic intensity</source>
  <translation>震度（気象庁）</translation></message>
<message><source>an earthquake in the crust</source>
  <translation>地殻内の地震</translation></message>
<message><source>an earthquake on the plate interface</source>
  <translation>プレート境界の地震</translation></message>
<message><source>an earthquake inside the sinking plate</source>
  <translation>沈み込むプレート内の地震</translation></message>
<message><source>Observations: a USGS ShakeMap station list (networks: {names}).</source>
  <translation>観測値：USGS ShakeMap の観測点リスト（観測網：{names}）。</translation></message>
<message><source>Observations: a station table in the layout of the GEM Foundation.</source>
  <translation>観測値：GEM 財団の形式の観測点表。</translation></message>
<message><source>Observations: a USGS ShakeMap station list.</source>
  <translation>観測値：USGS ShakeMap の観測点リスト。</translation></message>
<message><source>SCENARIO: an assumed earthquake, not a real one.</source>
  <translation>想定：実際に起きた地震ではありません。</translation></message>
<message><source>a fault {length:.0f} km long and {depths}, with a strike of {strike:.0f}° and a dip of {dip:.0f}°</source>
  <translation>断層は長さ{length:.0f} km、{depths}、走向{strike:.0f}°、傾斜{dip:.0f}°</translation></message>
<message><source>The ranges are wide because earthquakes of one size differ, so that the whole area shakes more or less.</source>
  <translation>同じ規模でも地震ごとに地域全体の揺れが強くも弱くもなるため、括弧内の幅は広くなります。</translation></message>
<message><source>It was mapped from a scenario's points, so its ranges lack the scatter of real earthquakes and are far too narrow.</source>
  <translation>想定地震の地点値から作成した地図です。実際の地震のばらつきを含まないため、括弧内の幅は狭すぎます。</translation></message>
<message><source>Assumed: {assumptions}.</source>
  <translation>想定条件：{assumptions}。</translation></message>
<message><source>a point {depth:.0f} km deep</source>
  <translation>深さ{depth:.0f} kmの点震源</translation></message>
<message><source>{depth:.0f} km deep</source>
  <translation>深さ{depth:.0f} km</translation></message>
<message><source>{top:.0f} to {bottom:.0f} km deep</source>
  <translation>深さ{top:.0f}～{bottom:.0f} km</translation></message>
<message><source>in the crust</source>
  <translation>地殻内地震</translation></message>
<message><source>on the plate interface</source>
  <translation>プレート境界地震</translation></message>
<message><source>in the slab</source>
  <translation>スラブ内地震</translation></message>
<message><source>Mw {mw:.1f} {where}</source>
  <translation>Mw {mw:.1f}の{where}</translation></message>
<message><source>the attenuation relation of {name}</source>
  <translation>距離減衰式は{name}</translation></message>
<message><source>{name} and {count} other stations</source>
  <translation>{name}ほか{count}点</translation></message>
<message><source>Not received, and thought to be at 5 Lower or more: {names}.</source>
  <translation>{names}は未入電で、震度5弱以上と考えられます。</translation></message>
<message><source>It has no station.</source>
  <translation>観測点がありません。</translation></message>
<message><source>At {name} or more, that is about {households} households, and about {elderly} people aged 65 or over.</source>
  <translation>震度{name}以上の地域の世帯は約{households}、65歳以上は約{elderly}です。</translation></message>
<message><source>{name} Prefecture</source>
  <translation>{name}</translation></message>
<message><source>stations in {where}</source>
  <translation>{where}の観測点</translation></message>
<message><source>Its stations are not in the report, and may be out of order.</source>
  <translation>観測点の値が情報に含まれていません。障害の可能性があります。</translation></message>
<message><source>None of its stations reported intensity 1 or more.</source>
  <translation>震度1以上を報じた観測点はありません。</translation></message>
<message><source>The report has no station there.</source>
  <translation>この情報に含まれる観測点はありません。</translation></message>
<message><source>At {name} or more, that is about {households} households.</source>
  <translation>震度{name}以上の地域の世帯は約{households}です。</translation></message>
<message><source>No strong shaking is estimated there.</source>
  <translation>強い揺れは推計されていません。</translation></message>
<message><source>None of the facilities lies there.</source>
  <translation>この範囲に指定の施設はありません。</translation></message>
<message><source>{what} was observed at {stations}.</source>
  <translation>{stations}で{what}を観測しました。</translation></message>
<message><source>{words} The report does not say whether there is a tsunami.</source>
  <translation>{words}この報では津波の有無は分かりません。</translation></message>
<message><source>Tsunami, from JMA as of {time}: {words}</source>
  <translation>津波［気象庁、{time}時点］: {words}</translation></message>
<message><source>Tsunami, from JMA as of its report: {words}</source>
  <translation>津波［気象庁、発表時点］: {words}</translation></message>
<message><source>Tsunami: the report does not say. Check JMA's latest information.</source>
  <translation>津波: この報では有無が分かりません。気象庁の最新の情報を必ず確認してください。</translation></message>
<message><source>Tsunami: these data do not say. Check the official warnings.</source>
  <translation>津波: このデータからは分かりません。公式の警報・注意報を必ず確認してください。</translation></message>
<message><source>Hiding whole clusters of logs</source>
  <translation>近接する柱状図をまとめて伏せた検証</translation></message>
<message><source>Logs within {metres:g} m of each other are hidden together. Only those that reach bedrock, or 30 m for AVS30, are judged, and only where another log is still within reach.</source>
  <translation>互いに{metres:g} m以内の柱状図はまとめて伏せます。評価するのは、基盤に達した柱状図（AVS30では深さ30 mに達したものも）のうち、伏せた後も地図の範囲内にあるものだけです。</translation></message>
<message><source>What was assumed</source>
  <translation>仮定したこと</translation></message>
<message><source>Logs judged</source>
  <translation>評価した本数</translation></message>
<message><source>RMSE (m/s)</source>
  <translation>RMSE (m/s)</translation></message>
<message><source>{model}, with the secondary variable</source>
  <translation>{model}（補助変数あり）</translation></message>
<message><source>The stations over a sketch of the map.</source>
  <translation>分布の概略と観測点。</translation></message>
<message><source>Accuracy and model</source>
  <translation>精度とモデル</translation></message>
<message><source>At any place, as in the raster</source>
  <translation>任意の地点（ラスタの精度）</translation></message>
<message><source>No attenuation trend</source>
  <translation>距離減衰のトレンドなし</translation></message>
<message><source>Attenuation from the hypocentre</source>
  <translation>震源からの距離減衰</translation></message>
<message><source>Attenuation from the fault</source>
  <translation>断層からの距離減衰</translation></message>
<message><source>Attenuation from a fault found by inversion</source>
  <translation>逆解析で求めた断層からの距離減衰</translation></message>
<message><source>1 station</source>
  <translation>観測点1点</translation></message>
<message><source>{count} stations</source>
  <translation>観測点 {count} 点</translation></message>
<message><source>site amplification</source>
  <translation>地盤増幅率</translation></message>
<message><source>station terms at {count} stations</source>
  <translation>{count} 点の観測点補正値</translation></message>
<message><source>The map was fitted as {peak}, and these figures are of that.</source>
  <translation>地図は{peak}として推定しており、以下の数値もそれについてのものです。</translation></message>
<message><source>Stations gave classes, so the RMSE and the coverage are those to be expected of their unknown decimals. Silent stations are not counted.</source>
  <translation>観測値が震度階級のため、RMSEと区間の的中率は、未知の計測震度に対して期待される値です。震度0の観測点は数えていません。</translation></message>
<message><source>Each station estimated from the others.</source>
  <translation>各観測点を他の観測点から推定した結果。</translation></message>
<message><source>At a station with its own term</source>
  <translation>補正値のある観測点</translation></message>
<message><source>Models tried</source>
  <translation>比較したモデル</translation></message>
<message><source>chosen</source>
  <translation>採用</translation></message>
<message><source>The correlation distance of "{field}" is {distance:.3g} km, and {nugget:.0%} of the fitted sill is nugget.</source>
  <translation>「{field}」の相関距離は {distance:.3g} km で、当てはめたシルの {nugget:.0%} がナゲットです。</translation></message>
<message><source>Stations are alike in "{field}" over about {distance:.3g} km.</source>
  <translation>「{field}」は約 {distance:.3g} km の範囲の観測点どうしで似ています。</translation></message>
<message><source>Correlation of station pairs by distance. Grey lines, if any, are single earthquakes.</source>
  <translation>距離別の観測点ペアの相関。灰色の線は個々の地震です。</translation></message>
<message><source>Model</source>
  <translation>モデル</translation></message>
<message><source>Too few pairs</source>
  <translation>ペア数不足</translation></message>
<message><source>The variogram of "{field}" at {count} stations: {description}.</source>
  <translation>観測点 {count} 点での「{field}」のバリオグラム: {description}。</translation></message>
<message><source>Nearby places are alike in "{field}", and half of that likeness is gone at {distance} km. Of the variation, {share:.0%} is each place's own.</source>
  <translation>近い地点どうしは「{field}」が似ており、その度合いは {distance} km で半分になります。ばらつきの {share:.0%} は地点ごとに固有です。</translation></message>
<message><source>Half the mean squared difference of pairs, after removing the trend, and the model. Larger dots hold more pairs. A likelihood fit follows the closest pairs most, and may leave the dots at long distances.</source>
  <translation>トレンドを除いたペアの差の二乗平均の半分と、モデル。点が大きいほどペアが多いことを示します。尤度による推定は近いペアを重視するため、遠距離では点から外れることがあります。</translation></message>
<message><source>Fitting method: {method}.</source>
  <translation>推定法: {method}。</translation></message>
<message><source>A station says next to nothing about "{field}" at the places around it.</source>
  <translation>観測点の「{field}」からは、周囲の値はほとんどわかりません。</translation></message>
<message><source>Models by AIC</source>
  <translation>AICによるモデルの比較</translation></message>
<message><source>Parameters</source>
  <translation>パラメータ数</translation></message>
<message><source>Log likelihood</source>
  <translation>対数尤度</translation></message>
<message><source>Semivariance</source>
  <translation>セミバリアンス</translation></message>
<message><source>Primary</source>
  <translation>主変数</translation></message>
<message><source>Secondary</source>
  <translation>補助変数</translation></message>
<message><source>The mean intensity is {mean:.1f}, and nine tenths lie from {low:.1f} to {high:.1f}. Class {name} is the most common ({share:.0%}).</source>
  <translation>平均の計測震度は {mean:.1f} で、9割が {low:.1f}～{high:.1f} の範囲です。最も多いのは震度{name}（{share:.0%}）です。</translation></message>
<message><source>Intensity distribution</source>
  <translation>震度の分布</translation></message>
<message><source>Share of the weight (%)</source>
  <translation>重みの割合 (%)</translation></message>
<message><source>Share of the area (%)</source>
  <translation>面積の割合 (%)</translation></message>
<message><source>{name}: mean {mean:.2f}, standard deviation {stddev:.2f}.</source>
  <translation>{name}: 平均 {mean:.2f}、標準偏差 {stddev:.2f}。</translation></message>
<message><source>The mean is highest in {name} ({mean:.1f}).</source>
  <translation>平均が最も高いのは {name}（{mean:.1f}）です。</translation></message>
<message><source>The bars include the spread that kriging smooths away. The grey line spans the map's own values.</source>
  <translation>棒グラフには、クリギングでならされるばらつきを含めています。灰色の線は分布図自体の値の範囲です。</translation></message>
<message><source>An interpolated map is smoother than the ground, so the true spread is wider. Give the standard-deviation raster to include it.</source>
  <translation>補間した分布図は実際より滑らかなので、本当のばらつきはこれより大きくなります。含めるには標準偏差ラスタを指定してください。</translation></message>
<message><source>Only the {count} polygons with the highest means are drawn.</source>
  <translation>平均の高い {count} 個のポリゴンだけを描いています。</translation></message>
<message><source>Range of the map</source>
  <translation>分布図の値の範囲</translation></message>
<message><source>Normal curve</source>
  <translation>正規分布</translation></message>
<message><source>At the {count} hidden stations that the secondary reaches, the RMSE was {own:.3g} with it and {plain:.3g} without it.</source>
  <translation>補助変数が近くにある{count}観測点を伏せて検証すると、RMSEは補助変数ありで{own:.3g}、なしで{plain:.3g}でした。</translation></message>
<message><source>Leaving out one station at a time</source>
  <translation>1点ずつ除いた検証</translation></message>
<message><source>The secondary reaches too few stations ({count}) to tell whether it beat kriging.</source>
  <translation>補助変数が近くにある観測点が少ないため（{count}点）、クリギングより良いかどうかは判断できません。</translation></message>
<message><source>Cokriging beat kriging.</source>
  <translation>コクリギングはクリギングより良い結果でした。</translation></message>
<message><source>Hiding whole clusters of stations</source>
  <translation>近接する観測点をまとめて伏せた検証</translation></message>
<message><source>The stations come in clusters. One that is hidden alone has a neighbour, which flatters the map.</source>
  <translation>観測点が固まって分布しています。1点だけを伏せても隣の点が残るため、精度が実際より良く見えます。</translation></message>
<message><source>Cokriging did worse than kriging.</source>
  <translation>コクリギングはクリギングより悪い結果でした。</translation></message>
<message><source>Cokriging did no better than kriging.</source>
  <translation>コクリギングはクリギングと同程度でした。</translation></message>
<message><source>Validation</source>
  <translation>検証</translation></message>
<message><source>Source distance (km)</source>
  <translation>震源距離 (km)</translation></message>
<message><source>Largest errors</source>
  <translation>誤差の大きい観測点</translation></message>
<message><source>Relative error (%)</source>
  <translation>相対誤差 (%)</translation></message>
<message><source>|estimate − observed| / observed, against the distance from the source.</source>
  <translation>震源距離に対する |推定値 − 観測値| / 観測値。</translation></message>
<message><source>a correlation of {correlation:g}</source>
  <translation>相関係数 {correlation:g}</translation></message>
<message><source>a correlation of {correlation:g} and an RMS difference of {rmse:g}</source>
  <translation>相関係数 {correlation:g}・RMS差 {rmse:g}</translation></message>
<message><source>Agreement with the map kriged from all stations: the mean of the subsets, and their 10 to 90 % range.</source>
  <translation>全観測点によるクリギングとの一致度。試行の平均と10～90 %の範囲です。</translation></message>
<message><source>The reference is itself an estimate, and the variogram is that of all stations. A small network that must fit its own variogram does worse; well-placed stations do better than random ones.</source>
  <translation>比較の基準も推定値であり、バリオグラムは全観測点から求めたものです。少数の観測点でバリオグラムも推定する場合はこれより悪く、適切に配置すれば無作為の場合より良くなります。</translation></message>
<message><source>Mean agreement by number of stations</source>
  <translation>観測点数別の平均の一致度</translation></message>
<message><source>{method} needs {count} of the {total} stations for {target}.</source>
  <translation>{method}で{target}を得るには、{total} 観測点のうち {count} 点が必要です。</translation></message>
<message><source>{method} does not reach {target}.</source>
  <translation>{method}では{target}に達しません。</translation></message>
<message><source>Stations needed on average</source>
  <translation>平均的に必要な観測点数</translation></message>
<message><source>Stations needed in 9 of 10 subsets</source>
  <translation>9割の試行が満たす観測点数</translation></message>
<message><source>Cokriging adds detail that the reference lacks, so it never agrees with it fully.</source>
  <translation>コクリギングは基準の分布図にない細部を加えるため、完全には一致しません。</translation></message>
<message><source>It is the best that greedy choice and exchange found, and is not proven to be the best of all.</source>
  <translation>貪欲法と交換法で見つかった最良の解で、全体で最良であるとは保証されません。</translation></message>
<message><source>All {count:,} combinations were considered, so no other is better by this criterion.</source>
  <translation>{count:,} 通りの組合せをすべて調べたので、この基準でこれより良い配置はありません。</translation></message>
<message><source>The stations that can best be spared: {names}.</source>
  <translation>廃止しても影響が最も小さい観測点: {names}。</translation></message>
<message><source>The best sites for new stations: {names}.</source>
  <translation>新設に最も適した地点: {names}。</translation></message>
<message><source>The sites.</source>
  <translation>地点の分布。</translation></message>
<message><source>The best choice found for each number. Lower is better.</source>
  <translation>観測点数ごとの最良の配置の評価値。小さいほど良い配置です。</translation></message>
<message><source>Where the difference is small, access, power and cost can decide.</source>
  <translation>差が小さければ、立地、電源、費用で決めてかまいません。</translation></message>
<message><source>Existing stations</source>
  <translation>既設観測点</translation></message>
<message><source>Worse by (%)</source>
  <translation>最良との差 (%)</translation></message>
<message><source>Takes</source>
  <translation>加える地点</translation></message>
<message><source>Instead of</source>
  <translation>外す地点</translation></message>
<message><source>The strongest of {count} records is at {station}: intensity {intensity:.1f}, class {name}.</source>
  <translation>{count} 記録のうち最大は {station} で、計測震度 {intensity:.1f}（震度{name}）です。</translation></message>
<message><source>Stations by intensity class.</source>
  <translation>震度階級別の観測点。</translation></message>
<message><source>The largest response of {count} records is at {station}, at {period:.3g} s. The highest long-period class is {level}.</source>
  <translation>{count} 記録のうち応答が最大なのは {station} の周期 {period:.3g} 秒です。長周期地震動階級の最大は {level} です。</translation></message>
<message><source>The mean of the two horizontals. The strongest records are named.</source>
  <translation>水平2成分の平均。強い記録には名前を付けています。</translation></message>
<message><source>{name}: soils, N-values, the water level and FL. Red ground has an FL below 1.</source>
  <translation>{name}：土質、N値、地下水位、FL値。赤い部分はFL値が1未満です。</translation></message>
<message><source>as given</source>
  <translation>入力値</translation></message>
<message><source>Stands for (m)</source>
  <translation>代表区間 (m)</translation></message>
<message><source>Weight above water (kN/m³)</source>
  <translation>単位体積重量 水位以浅 (kN/m³)</translation></message>
<message><source>Under water</source>
  <translation>水位以深</translation></message>
<message><source>above water</source>
  <translation>地下水位以浅</translation></message>
<message><source>water below 10 m</source>
  <translation>水位が10 m以深</translation></message>
<message><source>not alluvial</source>
  <translation>沖積層以外</translation></message>
<message><source>plastic soil</source>
  <translation>塑性の高い土</translation></message>
<message><source>coarse gravel</source>
  <translation>粗い礫</translation></message>
<message><source>rock</source>
  <translation>岩盤</translation></message>
<message><source>The log stops short, at (m)</source>
  <translation>硬い地盤に達せず終わる深さ (m)</translation></message>
<message><source>from neighbouring logs</source>
  <translation>近くの柱状図による</translation></message>
<message><source>assumed</source>
  <translation>仮定値</translation></message>
<message><source>the median reading of free water</source>
  <translation>自由水位の測定値の中央値</translation></message>
<message><source>the median reading of mud or confined water</source>
  <translation>泥水位または被圧水位の測定値の中央値</translation></message>
<message><source>The map at logs whose cluster was hidden</source>
  <translation>近接する柱状図をまとめて伏せた検証</translation></message>
<message><source>How to check a column by hand</source>
  <translation>手計算で確かめるには</translation></message>
<message><source>A test is judged if it is under the water table and within 20 m, the water table is within 10 m, FC ≤ 35 % or Ip ≤ 15, D50 ≤ 10 mm and D10 ≤ 1 mm. Soil counts as alluvial unless the log says that it is older.</source>
  <translation>判定の対象は、地下水位が10 m以内にあり、地下水位以深かつ深さ20 m以内で、FC ≤ 35 % または Ip ≤ 15、D50 ≤ 10 mm かつ D10 ≤ 1 mm の土層です。柱状図に古い地層との記載がなければ沖積層とみなします。</translation></message>
<message><source>z is the middle of the drive, zw the water table, and z1 to z2 the ground that the test stands for. * marks a customary value for the soil's name. † marks soil under water that takes the N-value of the nearest test in its stratum.</source>
  <translation>z は貫入区間の中央の深さ、zw は地下水位、z1～z2 はその試験が代表する区間です。* は土質名による概略値です。† は、同じ地層で最も近い試験のN値を当てはめた地下水位以深の部分です。</translation></message>
<message><source>Why logs were not assessed</source>
  <translation>判定できなかった理由</translation></message>
<message><source>The logs with the highest PL</source>
  <translation>PL値の大きい柱状図</translation></message>
<message><source>Of these, above 5</source>
  <translation>うち、PL値が5超</translation></message>
<message><source>The similarity adds nothing that these data can show (t = {t:.2f}): the leave-one-out error is {error:.3f}, against {alone:.3f} with Vs alone.</source>
  <translation>このデータでは類似度の効果は認められません（t = {t:.2f}）。1点除外の誤差は {error:.3f} で、Vsだけでは {alone:.3f} です。</translation></message>
<message><source>The predicted intensity is from {low:.1f} to {high:.1f} at {count} sites, and highest at {names}.</source>
  <translation>{count} 地点の予測震度は {low:.1f}～{high:.1f} で、最も高いのは {names} です。</translation></message>
<message><source>The similarity adds nothing: it does not vary apart from Vs. The model uses Vs alone.</source>
  <translation>類似度はVsと独立に変化しないため、効果がありません。モデルにはVsだけを使います。</translation></message>
<message><source>The similarity helps (t = {t:.2f}): the leave-one-out error is {error:.3f}, against {alone:.3f} with Vs alone.</source>
  <translation>類似度は有効です（t = {t:.2f}）。1点除外の誤差は {error:.3f} で、Vsだけでは {alone:.3f} です。</translation></message>
<message><source>At a site that it has not seen, the model is typically off by {error:.2f} in intensity.</source>
  <translation>推定に使っていない地点での誤差は、震度でふつう {error:.2f} ほどです。</translation></message>
<message><source>Observations: {count}. Earthquakes: {events}. R² is the share explained of the differences between sites in one earthquake. The published model has 0.44, from 14 sites in one earthquake.</source>
  <translation>観測値 {count} 個、地震 {events} 個。R² は、同じ地震での地点間の差のうち説明できた割合です。原論文のモデルは、1つの地震の14地点で0.44です。</translation></message>
<message><source>Each observation against its prediction from all the others.</source>
  <translation>各観測値と、それ以外の観測値からの予測値。</translation></message>
<message><source>The strongest sites</source>
  <translation>揺れの強い地点</translation></message>
<message><source>Term</source>
  <translation>項</translation></message>
<message><source>Coefficient</source>
  <translation>係数</translation></message>
<message><source>Standard error</source>
  <translation>標準誤差</translation></message>
<message><source>Vs alone</source>
  <translation>Vsのみ</translation></message>
<message><source>Sites recur, and their errors are likely to recur too, so the t values are optimistic.</source>
  <translation>同じ地点が繰り返し現れ、誤差も繰り返すと考えられるため、t値は過大です。</translation></message>
<message><source>Predicted</source>
  <translation>予測値</translation></message>
<message><source>Vs and similarity</source>
  <translation>Vsと類似度</translation></message>
<message><source>{count} of {total} sites have a spectrum.</source>
  <translation>{total} 地点のうち {count} 地点でスペクトルが得られました。</translation></message>
<message><source>Windows of {window:g} s, taper {taper:g}, Konno-Ohmachi bandwidth {bandwidth:g}. A reliable curve passes all 3 checks, and a clear peak 5 of 6.</source>
  <translation>解析区間 {window:g} 秒、テーパー {taper:g}、Konno-Ohmachi のバンド幅 {bandwidth:g}。3つの基準をすべて満たせば信頼できる曲線、6つのうち5つを満たせば明瞭なピークとします。</translation></message>
<message><source>Peak (Hz)</source>
  <translation>ピーク (Hz)</translation></message>
<message><source>Reliability</source>
  <translation>信頼性</translation></message>
<message><source>Clarity</source>
  <translation>明瞭さ</translation></message>
<message><source>Left out</source>
  <translation>除外数</translation></message>
<message><source>Curves</source>
  <translation>曲線</translation></message>
<message><source>Blue: H/V ± 1 SD; a hollow peak is doubtful. Grey: the horizontal spectrum, scaled to fit.</source>
  <translation>青: H/V ± 1標準偏差（白抜きのピークは不確か）。灰色: 水平成分のスペクトル（縮尺は任意）。</translation></message>
<message><source>Their H/V peaks lie from {low:.3g} to {high:.3g} Hz. By SESAME's checks, the curve is reliable at {reliable} of these sites and the peak is clear at {clear}.</source>
  <translation>H/Vのピークは {low:.3g}～{high:.3g} Hz です。SESAMEの基準では、信頼できる曲線が {reliable} 本、明瞭なピークが {clear} 個です。</translation></message>
<message><source>The first {count} sites are drawn. The table of curves holds them all.</source>
  <translation>最初の {count} 地点を描いています。全地点は曲線の表にあります。</translation></message>
<message><source>The predominant frequency of {count} borings runs from {low:.2f} to {high:.2f} Hz, with a median of {median:.2f} Hz. It is lowest at {name}, where the soft ground is likely deepest.</source>
  <translation>ボーリング {count} 本の卓越振動数は {low:.2f}～{high:.2f} Hz、中央値は {median:.2f} Hz です。最も低いのは {name} で、軟らかい層が最も厚いとみられます。</translation></message>
<message><source>No boring has a resonance below 50 Hz.</source>
  <translation>50 Hz以下に共振のあるボーリングはありません。</translation></message>
<message><source>The predominant frequency is {frequency:.2f} Hz.</source>
  <translation>卓越振動数は {frequency:.2f} Hz です。</translation></message>
<message><source>Predominant frequency at each boring. Soft ground is dark.</source>
  <translation>ボーリング地点の卓越振動数。濃い色ほど軟らかい地盤です。</translation></message>
<message><source>Profiles and transfer functions</source>
  <translation>速度構造と伝達関数</translation></message>
<message><source>Borings from the lowest frequency to the highest. The half-space is dashed, and the dot is the first peak.</source>
  <translation>卓越振動数の低い順に並べています。破線は半無限の基盤、点は1次ピークです。</translation></message>
<message><source>Surface over bedrock response spectra by level of bedrock PGA: the median of the borings.</source>
  <translation>基盤の最大加速度別の、地表と基盤の応答スペクトル比（ボーリングの中央値）。</translation></message>
<message><source>Highest peak (Hz)</source>
  <translation>最大ピーク (Hz)</translation></message>
<message><source>Borings in ground classes I, II and III</source>
  <translation>I種・II種・III種地盤のボーリング本数</translation></message>
<message><source>Borings with measured Vs</source>
  <translation>Vsの実測があるボーリング本数</translation></message>
<message><source>Over {events:,} earthquakes, {hard} has shaken hardest for its surroundings ({high:+.2f}), and {soft} least ({low:+.2f}).</source>
  <translation>{events:,} 地震を通じて、周囲より最も強く揺れたのは {hard}（{high:+.2f}）、最も弱かったのは {soft}（{low:+.2f}）です。</translation></message>
<message><source>The terms of {count:,} stations have a standard deviation of {spread:.2f}.</source>
  <translation>{count:,} 観測点の補正値の標準偏差は {spread:.2f} です。</translation></message>
<message><source>Red stations shake harder than their surroundings.</source>
  <translation>赤い観測点は周囲より揺れやすい観測点です。</translation></message>
<message><source>Standard deviation of each part</source>
  <translation>成分ごとの標準偏差</translation></message>
<message><source>Largest terms</source>
  <translation>補正値の大きい観測点</translation></message>
<message><source>A station's own, in every earthquake</source>
  <translation>観測点固有（どの地震でも同じ）</translation></message>
<message><source>A station's own, by magnitude, distance and direction</source>
  <translation>観測点固有（規模・距離・方向で変化）</translation></message>
<message><source>Shared with neighbours, in every earthquake</source>
  <translation>周囲と共通（どの地震でも同じ）</translation></message>
<message><source>Shared with neighbours, in one earthquake</source>
  <translation>周囲と共通（地震ごとに変化）</translation></message>
<message><source>Noise</source>
  <translation>ノイズ</translation></message>
<message><source>The fault runs {direction}. It strikes {strike:.0f}°, with a 90 % interval from {low:.0f}° clockwise to {high:.0f}°.</source>
  <translation>断層は{direction}方向に延びています。走向は {strike:.0f}°、90 %区間は {low:.0f}° から時計回りに {high:.0f}° までです。</translation></message>
<message><source>The fittest fault strikes {strike:.0f}°. This method does not say how sure that is.</source>
  <translation>適応度が最大の断層の走向は {strike:.0f}° です。この手法では確からしさはわかりません。</translation></message>
<message><source>The strike is unresolved: the stations allow anything from {low:.0f}° clockwise to {high:.0f}°. The best guess is {strike:.0f}°, and its chance of being within 15° is {chance:.0f} %.</source>
  <translation>走向は決まりません。観測値からは {low:.0f}° から時計回りに {high:.0f}° までのどれもありえます。最有力の走向は {strike:.0f}° で、誤差が15°以内である確率は {chance:.0f} % です。</translation></message>
<message><source>north to south</source>
  <translation>南北</translation></message>
<message><source>north-east to south-west</source>
  <translation>北東－南西</translation></message>
<message><source>east to west</source>
  <translation>東西</translation></message>
<message><source>north-west to south-east</source>
  <translation>北西－南東</translation></message>
<message><source>The least misfit at each strike, and the progress of the search.</source>
  <translation>走向ごとの最小の残差と、探索の経過。</translation></message>
<message><source>The fault, the epicentre and the nearest stations.</source>
  <translation>断層、震央、近くの観測点。</translation></message>
<message><source>The fit at the stations used.</source>
  <translation>使用した観測点でのあてはまり。</translation></message>
<message><source>1 / fitness</source>
  <translation>1 / 適応度</translation></message>
<message><source>Misfit (−2 ln likelihood ratio)</source>
  <translation>残差（−2 ln 尤度比）</translation></message>
<message><source>The fault is the plane {better}, with a chance of {chance:.0f} %, and not {other}.</source>
  <translation>断層面は {other} ではなく {better} で、その確率は{chance:.0f} %です。</translation></message>
<message><source>The stations cannot tell the planes apart: {better} has a chance of {chance:.0f} %, against {other}.</source>
  <translation>観測値からは2つの節面を区別できません。{other} に対して、{better} の確率は{chance:.0f} %です。</translation></message>
<message><source>The strike is unresolved, with two peaks: {strike:.0f}° and {second:.0f}°. Their chances of being within 15° are {chance:.0f} % and {other:.0f} %. A focal mechanism would help.</source>
  <translation>走向は決まらず、{strike:.0f}°と{second:.0f}°の2つの候補があります。15°以内である確率はそれぞれ{chance:.0f} %と{other:.0f} %です。発震機構解があれば絞り込めます。</translation></message>
<message><source>Faults tried</source>
  <translation>試した断層の数</translation></message>
<message><source>Probability</source>
  <translation>確率</translation></message>
<message><source>Distance to the fault (km)</source>
  <translation>断層最短距離 (km)</translation></message>
<message><source>Chance of the plane {plane}</source>
  <translation>節面 {plane} の確率</translation></message>
<message><source>Event term, {measure}</source>
  <translation>地震ごとの補正項（{measure}）</translation></message>
<message><source>Plain values, with a constant</source>
  <translation>真数・定数項あり</translation></message>
<message><source>Plain values, no constant</source>
  <translation>真数・定数項なし</translation></message>
<message><source>Intensity from spectra</source>
  <translation>応答スペクトルによる震度</translation></message>
<message><source>A spectrum gives the intensity with a typical error of {error:.2f}.</source>
  <translation>スペクトルから、震度を誤差 {error:.2f} ほどで求められます。</translation></message>
<message><source>On stations left out of the fit, r is {r:.4f} and the RMSE is {rmse:.3f}. Chosen: {form}; {groups} groups.</source>
  <translation>推定に使わなかった観測点での r は {r:.4f}、RMSEは {rmse:.3f} です。採用: {form}、{groups} グループ。</translation></message>
<message><source>Intensity at stations left out of the fit, and the weight of each period.</source>
  <translation>推定に使わなかった観測点の震度と、周期ごとの重み。</translation></message>
<message><source>The model is fitted to {count} records of intensity {low:.1f} to {high:.1f}.</source>
  <translation>モデルは計測震度 {low:.1f}～{high:.1f} の {count} 記録から推定しました。</translation></message>
<message><source>The lowest AIC is best.</source>
  <translation>AICが小さいほど良いモデルです。</translation></message>
<message><source>Logarithms, with a constant</source>
  <translation>対数・定数項あり</translation></message>
<message><source>Logarithms, no constant</source>
  <translation>対数・定数項なし</translation></message>
<message><source>r, fitted</source>
  <translation>r（推定）</translation></message>
<message><source>In a real earthquake, one place in three would be off by more than a factor of {stddev:.1f}.</source>
  <translation>実際の地震では、3地点に1つが{stddev:.1f}倍以上ずれます。</translation></message>
<message><source>In a real earthquake, one place in three would be off by more than {stddev:.1f} in intensity.</source>
  <translation>実際の地震では、3地点に1つが震度で{stddev:.1f}以上ずれます。</translation></message>
<message><source>No map was made.</source>
  <translation>分布図は作成していません。</translation></message>
<message><source>These are medians for an assumed earthquake.</source>
  <translation>想定した地震に対する中央値です。</translation></message>
<message><source>After {count} stations, "{field}" is typically {near_level} at {near:.0f} km from the hypocentre, and {far_level} at {far:.0f} km.</source>
  <translation>{count} 観測点から、「{field}」の標準的な値は震源から {near:.0f} km で {near_level}、{far:.0f} km で {far_level} です。</translation></message>
<message><source>Updated attenuation relation</source>
  <translation>更新した距離減衰式</translation></message>
<message><source>The relation is {formula}, with r in km from the hypocentre.</source>
  <translation>式は {formula} です。r は震源距離 (km) です。</translation></message>
<message><source>The estimates as stations arrive, with 90 % intervals.</source>
  <translation>観測値の到着に伴う推定値の変化と90 %区間。</translation></message>
<message><source>The stations and the relation.</source>
  <translation>観測値と距離減衰式。</translation></message>
<message><source>Parameter</source>
  <translation>パラメータ</translation></message>
<message><source>Sequential</source>
  <translation>逐次更新</translation></message>
<message><source>All at once</source>
  <translation>一括推定</translation></message>
<message><source>The data fix the sill over the range better than either, so the two may differ together.</source>
  <translation>データから決まりやすいのはシルとレンジの比なので、両者がそろってずれることがあります。</translation></message>
<message><source>Before any station</source>
  <translation>観測前</translation></message>
<message><source>Updated</source>
  <translation>更新後</translation></message>
<message><source>Last heard from JMA: {time}.</source>
  <translation>気象庁の最終確認：{time}</translation></message>
<message><source>JMA has cancelled its report of this earthquake. Do not use these sheets.</source>
  <translation>気象庁はこの地震の情報を取り消しました。この速報図は使わないでください。</translation></message>
<message><source>JMA lists only a first bulletin, without stations, so there is no sheet. The shaking may be in the report of another earthquake of that time, or the bulletin may have been cancelled. Check on JMA's site.</source>
  <translation>気象庁の一覧には観測点のない震度速報しかないため、速報図はありません。同じ頃の別の地震の情報に含まれているか、取り消された可能性があります。気象庁のサイトで確認してください。</translation></message>
<message><source>This page is out of date, and earthquakes may be missing. Check that the watch is running.</source>
  <translation>このページは更新が止まっており、載っていない地震があるかもしれません。監視が動いているか確認してください。</translation></message>
<message><source>Earthquakes of class {name} or above, newest first. This is no warning system: it knows nothing after the time above.</source>
  <translation>最大震度{name}以上の地震を新しい順に示します。これは警報システムではなく、上の時刻より後のことは分かりません。</translation></message>
<message><source>The watch was not watching from {start} to {end}.</source>
  <translation>{start} から {end} までは監視できていませんでした。</translation></message>
<message><source>Sheet {number}, made {time}</source>
  <translation>第{number}版（{time} 作成）</translation></message>
<message><source>JMA has not been heard from yet.</source>
  <translation>気象庁の情報をまだ取得できていません。</translation></message>
<message><source>JMA has no report with stations yet. One comes about five minutes after the earthquake.</source>
  <translation>震源・震度情報はまだ発表されていません。地震の約5分後に発表されます。</translation></message>
<message><source>Earthquake sheets</source>
  <translation>地震速報図の一覧</translation></message>
<message><source>The watch lost its notes, and does not know when it was watching before {end}.</source>
  <translation>監視の記録が失われたため、{end} より前に監視できていた期間は分かりません。</translation></message>
<message><source>A first bulletin of the same minute has another id. It is probably on this earthquake.</source>
  <translation>同時刻に別のIDの震度速報がありますが、この地震のものとみられます。</translation></message>
<message><source>Earlier sheets</source>
  <translation>以前の速報図</translation></message>
<message><source>JMA's list does not always show that a report was cancelled.</source>
  <translation>情報が取り消されても、気象庁の一覧には表れないことがあります。</translation></message>
<message><source>Made from reports of the Japan Meteorological Agency (JMA), and edited.</source>
  <translation>気象庁の地震情報をもとに加工して作成しています。</translation></message>
<message><source>Earlier gaps in the watch</source>
  <translation>これまでに監視が途切れた期間</translation></message>
<message><source>This was before the watch began, so it has no sheet. You can make one in the panel.</source>
  <translation>監視を始める前の地震のため、速報図はありません。地震パネルで作成できます。</translation></message>
<message><source>Warnings</source>
  <translation>警告</translation></message>
<message><source>The watch has seen no such earthquake.</source>
  <translation>監視中に該当する地震は見つかっていません。</translation></message>
<message><source>The strongest of 24 hours:</source>
  <translation>過去24時間で最も強い揺れ：</translation></message>
<message><source>Sent {time}.</source>
  <translation>{time} に送信済み。</translation></message>
<message><source>The message failed for a day, and is no longer tried. {reason}</source>
  <translation>1日の間通知を送れなかったため、再送をやめました。{reason}</translation></message>
<message><source>Check the settings.</source>
  <translation>設定を確認してください。</translation></message>
<message><source>The message failed, and will be tried again. {reason}</source>
  <translation>通知を送れませんでした。再送します。{reason}</translation></message>
<message><source>The last look failed, so earthquakes may be missing.</source>
  <translation>直近の確認に失敗したため、載っていない地震があるかもしれません。</translation></message>
<message><source>What JMA still listed afterwards is shown here.</source>
  <translation>再開時に気象庁の一覧に残っていた地震は、このページに載せています。</translation></message>
<message><source>The message has not been sent yet.</source>
  <translation>通知はまだ送っていません。</translation></message>
<message><source>{year}-{month:02d}-{day:02d} {hour:02d}:{minute:02d}</source>
  <translation>{year}年{month}月{day}日 {hour}時{minute:02d}分</translation></message>
<message><source>One site can shake much more or less than the map shows.</source>
  <translation>個々の場所の揺れは、図より大幅に強いことも弱いこともあります。</translation></message>
<message><source>No instrument's reading is at hand, so the map is from the source alone.</source>
  <translation>計測値が得られていないため、震源の情報だけから推計しています。</translation></message>
<message><source>Away from a station, the map is typically off by a factor of {factor:.1f}.</source>
  <translation>観測点のない場所では、ふつう{factor:.1f}倍程度の誤差があります。</translation></message>
<message><source>Based on JMA's report{number}, issued {time}, and its revision of the hypocentre, issued {revised}.</source>
  <translation>気象庁の震源・震度情報{number}（{time} 発表）と、震源要素の更新（{revised} 発表）に基づきます。</translation></message>
<message><source>{label}: this is not a real earthquake.</source>
  <translation>【{label}】実際の地震ではありません。</translation></message>
<message><source>This is a scenario. A real earthquake often differs from it by a class or more.</source>
  <translation>これは想定です。実際の地震では震度が1階級以上異なることがよくあります。</translation></message>
<message><source>It rests on the source alone, and the real shaking often differs by a class or more.</source>
  <translation>震源の情報だけによる推計のため、実際の揺れとは1階級以上違うことがよくあります。</translation></message>
<message><source>It rests on few stations, so it is rough, and more so far from them.</source>
  <translation>観測点が少ないため粗い推計です。観測点から離れるほど不確かです。</translation></message>
<message><source>Where the map shows {name} or more, it has the right class at about {right} in 10 places away from a station, and is within one class at {near:.0f} %. Soft ground can shake harder than it shows.</source>
  <translation>地図で震度{name}以上の地域では、観測点のない場所の約{right}割で震度階級が一致し、{near:.0f}%で差は1階級以内です。軟弱な地盤では地図より強く揺れることがあります。</translation></message>
<message><source>Away from a station, the map has the right class at about {right} in 10 places, and is within one class at {near:.0f} %. Soft ground can shake harder than it shows.</source>
  <translation>観測点のない場所で震度階級が当たるのは約{right}割、1階級以内に収まるのは{near:.0f}%です。軟弱な地盤では図より強く揺れることがあります。</translation></message>
<message><source> no. {serial}</source>
  <translation> 第{serial}報</translation></message>
<message><source>Based on JMA's report{number}, issued {time}.</source>
  <translation>気象庁の震源・震度情報{number}（{time} 発表）に基づきます。</translation></message>
<message><source>Magnitude over 8</source>
  <translation>M8を超える巨大地震</translation></message>
<message><source>Based on {count:,.0f} stations.</source>
  <translation>{count:,.0f}点の観測値に基づきます。</translation></message>
<message><source> JST</source>
  <translation>（日本時間）</translation></message>
<message><source>DRILL</source>
  <translation>訓練</translation></message>
<message><source>TEST</source>
  <translation>試験</translation></message>
<message><source>depth {depth:.0f} km</source>
  <translation>深さ{depth:.0f} km</translation></message>
<message><source>very shallow</source>
  <translation>ごく浅い</translation></message>
</context>
</TS>
