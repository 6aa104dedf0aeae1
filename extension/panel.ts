document.body.textContent = "Loggrove";
