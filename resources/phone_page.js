// Each list's search box. Width, case and the two kinds of kana make no difference, and every word must be found.
function folded(text) {
  const hiragana = (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60);
  return text.normalize("NFKC").toLowerCase().replace(/[\u30a1-\u30f6]/g, hiragana);
}

for (const list of document.querySelectorAll(".list")) {
  const box = list.querySelector("input");
  const rows = Array.from(list.querySelectorAll("li"));
  let texts;
  const search = () => {
    texts = texts || rows.map((row) => folded(row.textContent));
    const words = folded(box.value).split(/\s+/);
    rows.forEach((row, index) => (row.hidden = !words.every((word) => texts[index].includes(word))));
    for (const block of list.querySelectorAll("ol")) block.hidden = !block.querySelector("li:not([hidden])");
    list.querySelector("output").value = `${rows.filter((row) => !row.hidden).length} / ${rows.length}`;
  };
  box.addEventListener("input", search);
  box.parentElement.hidden = false;
}
