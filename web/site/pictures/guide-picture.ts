// The guide may be opened from disk, where a page can fetch a data: URL but no file.
import coffee from './coffee.webp';

document.getElementById('photo')?.setAttribute('src', coffee);
