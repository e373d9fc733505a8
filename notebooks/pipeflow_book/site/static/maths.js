// MathJax's settings. Its menu is off, because the menu fetches parts that the book does not ship.
window.MathJax = {
  chtml: { matchFontHeight: false, scale: 1.1 },
  options: { enableMenu: false },
  tex: { packages: { "[-]": ["noundefined", "noerrors"] } },
  startup: {
    elements: [".maths"],
    async pageReady() {
      if (document.querySelector(".maths")) await MathJax.startup.defaultPageReady();
      document.body.offsetHeight; // Laying out the page is what asks for the fonts.
      await document.fonts.ready;
      document.dispatchEvent(new Event("typeset"));
      document.documentElement.dataset.maths = "ready";
    },
  },
};
