// Lays out the page: each part that the data has, in reading order.

function drawPage(page) {
  page.marks = makeMarks(page.components.length - (page.noise ? 1 : 0));
  if (page.noise) page.marks.push({colour: '#777777', shape: CROSS});

  drawOverview(page);
  if (page.criteria) drawCriteria(page);
  drawComponents(page);
  page.regressions.forEach((regression, index) => drawRegression(page, regression, index));
  if (page.pictures) drawPictures(page);
  if (page.answers) drawAnswers(page);
  if (page.weights) drawWeights(page);
  if (page.scatter) drawScatter(page);
  if (page.histograms.length > 0) drawHistograms(page);
  if (page.centres) drawCentres(page);
  page.findings.forEach(drawFinding);
  if (page.climbs.length > 0) drawClimbs(page);
  if (page.restarts) drawRestarts(page);
  drawRowLists(page);
  // A scroll bar may have appeared since the first charts measured their width.
  dispatchEvent(new Event('resize'));
}

drawPage(JSON.parse(document.getElementById('data').textContent));
